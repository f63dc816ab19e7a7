"""The entries of the public headers, as libclang reads them.

A comment describes the declaration after it. It also covers those on the lines that follow, up to a
blank line or the next comment, if they are overloads or it has the word "these". Types and
functions need one, apart from operators, constructors and methods without arguments.
"""

import re
import tempfile
import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path

from clang.cindex import AccessSpecifier, Cursor, Diagnostic, Index, TranslationUnit
from pages import ROOT, Entry, Section

RECORDS = {"CLASS_DECL", "STRUCT_DECL", "CLASS_TEMPLATE", "ENUM_DECL"}
ALIASES = {"TYPE_ALIAS_DECL", "TYPE_ALIAS_TEMPLATE_DECL", "TYPEDEF_DECL"}
FUNCTIONS = {"FUNCTION_DECL", "FUNCTION_TEMPLATE", "CXX_METHOD", "CONVERSION_FUNCTION"}
NEED_COMMENT = RECORDS | ALIASES | FUNCTIONS | {"VAR_DECL", "CONCEPT_DECL"}
LISTED = NEED_COMMENT | {"CONSTRUCTOR", "FIELD_DECL", "ENUM_CONSTANT_DECL"}


def plain(comment: str) -> str:
    return re.sub(r"(?m)^ *(?://+|/\*)? *| *\*/$", "", comment).strip()


def declaration(cursor: Cursor) -> str:
    """As it is written, without a body or attributes."""
    start, end = cursor.extent.start, cursor.extent.end
    source = Path(start.file.name).read_bytes()
    text = source[source.rfind(b"\n", 0, start.offset) + 1 : end.offset].decode()
    if cursor.kind.name == "ENUM_CONSTANT_DECL":
        return source[start.offset : end.offset].decode()
    if cursor.kind.name in RECORDS | {"TYPEDEF_DECL", "VAR_DECL"}:
        text = re.split(r" \{| = \"@", text)[0]
    elif cursor.kind.name == "FIELD_DECL":
        text = text.removesuffix("{}")
    return textwrap.dedent(text).replace("[[nodiscard]] ", "").strip()


def needs_comment(cursor: Cursor) -> bool:
    is_accessor = cursor.kind.name == "CXX_METHOD" and not list(cursor.get_arguments())
    is_operator = re.match(r"operator\b", cursor.spelling)
    return cursor.kind.name in NEED_COMMENT and not is_accessor and not is_operator


def is_public(cursor: Cursor) -> bool:
    return (
        cursor.kind.name in LISTED
        and cursor.access_specifier not in (AccessSpecifier.PRIVATE, AccessSpecifier.PROTECTED)
        and (cursor.kind.name not in RECORDS or cursor.is_definition())
    )


def entries(cursors: Iterable[Cursor]) -> Iterator[tuple[int, Entry]]:
    """Each with its line."""
    last = Entry([], [], "")
    last_line = 0
    for cursor in filter(is_public, cursors):
        name, comment = cursor.spelling, plain(cursor.raw_comment or "")
        name = name if name.startswith("operator") else name.split("<")[0]
        is_record = cursor.kind.name in RECORDS
        shares = (
            name in last.names
            or re.search(r"(?i)\bthese\b", last.description)
            or (
                name.startswith("operator") and last.names and last.names[-1].startswith("operator")
            )
        )
        if shares and not comment and not is_record and cursor.extent.start.line <= last_line + 1:
            last.names.append(name)
            last.declarations.append(declaration(cursor))
        else:
            last = Entry([name], [declaration(cursor)], comment, needs_comment(cursor))
            if is_record:
                last.members = [member for _, member in entries(cursor.get_children())]
            yield cursor.extent.start.line, last
        last_line = cursor.extent.end.line


def parse(source: str, flags: list[str]) -> Cursor:
    unit = Index.create().parse(
        "reference", flags, [("reference", source)], TranslationUnit.PARSE_SKIP_FUNCTION_BODIES
    )
    if errors := [str(fault) for fault in unit.diagnostics if fault.severity >= Diagnostic.Error]:
        raise SystemExit("\n".join(errors))
    return unit.cursor


def within(cursors: Iterable[Cursor], header: Path) -> list[Cursor]:
    return [c for c in cursors if c.location.file and Path(c.location.file.name) == header]


def cpp_sections() -> list[Section]:
    with tempfile.TemporaryDirectory() as folder:
        # CMake makes this header, and the page is to need no build.
        version = Path(folder, "gbmod", "version.hpp")
        version.parent.mkdir()
        version.write_bytes((ROOT / "cmake" / "version.hpp.in").read_bytes())
        headers = sorted([version, *ROOT.glob("*/include/gbmod/*.hpp")], key=lambda path: path.name)
        headers = [path for path in headers if not path.is_relative_to(ROOT / "build")]
        unit = parse(
            "".join(f"#include <gbmod/{path.name}>\n" for path in headers),
            ["-xc++", "-std=c++20", *(f"-I{path.parents[1]}" for path in headers)],
        )
        spaces = [c for c in unit.get_children() if c.kind.name == "NAMESPACE"]
        cursors = [c for space in spaces if space.spelling == "gbmod" for c in space.get_children()]
        sections = []
        for header in headers:
            found = list(entries(within(cursors, header)))
            text = header.read_text(encoding="utf-8")
            for remark in re.finditer(r"(?m)^(?://(?!/).*\n)+", text):
                line = text.count("\n", 0, remark.start())
                found.append((line, Entry([], [], plain(remark[0]))))
            found.sort(key=lambda pair: pair[0])
            sections.append(Section(f"`gbmod/{header.name}`", [entry for _, entry in found]))
        return sections


def c_sections() -> list[Section]:
    sections = []
    for header in sorted(ROOT.glob("bindings/include/gbmod/*.h")):
        unit = parse(f'#include "{header}"', ["-xc", "-std=c99", "-fparse-all-comments"])
        cursors = within(unit.get_children(), header)
        # A typedef repeats the name of the struct or enum that it defines.
        defined = {c.spelling for c in cursors if c.kind.name in RECORDS and c.is_definition()}
        cursors = [c for c in cursors if c.kind.name in RECORDS or c.spelling not in defined]
        sections.append(Section(f"`gbmod/{header.name}`", [entry for _, entry in entries(cursors)]))
    return sections
