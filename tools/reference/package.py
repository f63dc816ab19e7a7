"""The entries of the Python package, from its syntax trees, so that it need not be built.

A line `name, name: text` in a docstring describes those arguments or fields. Classes and functions
need a docstring, and a keyword of a function or of a TypedDict must be named in it.
"""

import ast
import functools
import re
from collections.abc import Iterator

from pages import ROOT, Entry, Section

PACKAGE = ROOT / "bindings" / "python" / "gbmod"
PLUMBING = re.compile(r"_[^_].*|__(repr|reduce|[gs]etstate|post_init|slots|hash)__")


@functools.cache
def tree(module: str) -> ast.Module:
    """That of the compiled module is empty."""
    source = "" if module == "_core" else (PACKAGE / f"{module}.py").read_text(encoding="utf-8")
    return ast.parse(source)


def name_of(node: ast.stmt) -> str:
    match node:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            return name
        case ast.AnnAssign(target=ast.Name(name)) | ast.Assign(targets=[ast.Name(name)]):
            return name
    return ""


def resolve(module: str, name: str) -> tuple[str, int] | None:
    """The module that defines a name, and the place in its body."""
    for place, node in enumerate(tree(module).body):
        if name_of(node) == name:
            return module, place
        if isinstance(node, ast.ImportFrom) and node.level == 1 and node.module:
            for alias in node.names:
                if (alias.asname or alias.name) == name:
                    return resolve(node.module, alias.name)
    return None


def exported(module: str) -> list[str]:
    for node in tree(module).body:
        if isinstance(node, ast.Assign) and name_of(node) == "__all__":
            return list(ast.literal_eval(node.value))
    defined = [
        node for node in tree(module).body if isinstance(node, ast.FunctionDef | ast.ClassDef)
    ]
    return [node.name for node in defined if not node.name.startswith("_")]


def split(docstring: str, names: list[str]) -> tuple[str, dict[str, str]]:
    """The text, and apart from it the lines that describe some of the names."""
    described: dict[str, str] = {}
    for line in re.finditer(r"(?m)^(\w+(?:, \w+)*): (.*(?:\n +.*)*)\n?", docstring):
        if set(subjects := line[1].split(", ")) <= set(names):
            described |= dict.fromkeys(subjects, line[2][0].upper() + line[2][1:])
            docstring = docstring.replace(line[0], "")
    text = docstring.strip()
    mentioned = {name: "See above." for name in names if re.search(rf"\b{name}\b", text)}
    return text, mentioned | described


def joined(found: list[Entry]) -> list[Entry]:
    """With one entry for the members that share a description, and one for bare special methods."""
    groups: dict[str, Entry] = {}
    for entry in found:
        name = entry.names[0]
        key = entry.description or ("__" if re.fullmatch(r"__(?!init)\w+", name) else name)
        if (group := groups.setdefault(name if entry.members else key, entry)) is not entry:
            group.names += entry.names
            group.declarations += entry.declarations
    return list(groups.values())


def function(name: str, node: ast.FunctionDef, is_member: bool) -> Entry:
    decorators = [ast.unparse(decorator) for decorator in node.decorator_list]
    result = ast.unparse(node.returns) if node.returns else "Any"
    keywords = node.args.kwonlyargs
    arguments = [a for a in node.args.posonlyargs + node.args.args if a.arg not in ("self", "cls")]
    text, notes = split(ast.get_docstring(node) or "", [a.arg for a in arguments + keywords])
    if any(decorator.endswith("property") for decorator in decorators):
        return Entry([name], [f"{name}: {result}"], text)
    listed = re.sub(r"^(self|cls)(, )?", "", ast.unparse(node.args))
    kind = "static " if {"staticmethod", "classmethod"} & set(decorators) else ""
    is_plain = is_member and (name.startswith("__") or not arguments + keywords)
    entry = Entry([name], [f"{kind}{name}({listed}) -> {result}"], text, not is_plain)
    for argument in arguments + keywords:
        note = notes.get(argument.arg, "")
        is_needed = argument in keywords and not is_member
        if is_needed or note not in ("", "See above."):
            entry.members.append(Entry([argument.arg], [ast.unparse(argument)], note, is_needed))
    entry.members = joined(entry.members)
    return entry


def members(module: str, node: ast.ClassDef) -> Iterator[Entry]:
    """With those of the bases that have no entry of their own."""
    for base in map(ast.unparse, node.bases):
        if base not in exported("__init__") and (found := resolve(module, base)):
            parent = tree(found[0]).body[found[1]]
            if isinstance(parent, ast.ClassDef):
                yield from members(found[0], parent)
    declared = set(map(name_of, node.body))
    for place, child in enumerate(node.body):
        name, text = name_of(child), ast.unparse(child)
        if name == "__init__":
            for attribute in dict.fromkeys(re.findall(r"self\.([a-z]\w*)(?=[\w., ]* = )", text)):
                if attribute not in declared:
                    yield Entry([attribute], [attribute], "")
            # Users cannot call one that takes the native module's types, or that only refuses.
            if re.match(r".*\b_core\.|.*\n +raise .*$", text):
                continue
        if name and not PLUMBING.fullmatch(name):
            yield entry_of(name, module, node.body, place, is_member=True)


def class_entry(name: str, module: str, node: ast.ClassDef) -> Entry:
    found = list({member.names[0]: member for member in members(module, node)}.values())
    text, notes = split(ast.get_docstring(node) or "", [member.names[0] for member in found])
    holds_keywords = any(keyword.arg == "total" for keyword in node.keywords)
    for member in found:
        member.description = member.description or notes.get(member.names[0], "")
        member.needs_description |= holds_keywords
    bases = [
        b
        for b in map(ast.unparse, node.bases)
        if b in exported("__init__") or not resolve(module, b)
    ]
    heading = f"class {name}({', '.join(bases)})" if bases else f"class {name}"
    return Entry([name], [heading], text, True, joined(found))


def entry_of(name: str, module: str, body: list[ast.stmt], place: int, is_member: bool) -> Entry:
    match body[place : place + 2]:
        case [ast.FunctionDef() as node, *_]:
            return function(name, node, is_member)
        case [ast.ClassDef() as node, *_]:
            return class_entry(name, module, node)
        case [_, ast.Expr(ast.Constant(str(docstring)))]:
            text = docstring
        case _:
            text = ""
    value = body[place]
    kind = f": {ast.unparse(value.annotation)}" if isinstance(value, ast.AnnAssign) else ""
    return Entry([name], [name + kind], text)


def python_sections() -> list[Section]:
    sections = []
    for module in ["__init__", *sorted(path.stem for path in PACKAGE.glob("[!_]*.py"))]:
        # The module's own docstring describes what it takes from the compiled one.
        text, compiled = split(ast.get_docstring(tree(module)) or "", exported(module))
        entries = [Entry([], [], text)]
        for name in exported(module):
            if found := resolve(module, name):
                entries.append(entry_of(name, found[0], tree(found[0]).body, found[1], False))
            else:
                entries.append(Entry([name], [name], compiled.get(name, ""), True))
        sections.append(Section(f"`gbmod.{module}`".replace(".__init__", ""), entries))
    return sections
