"""The program, C, Python, the man page and the completion are views of one table of commands."""

import ast
import ctypes
import graphlib
import inspect
import json
import re
import subprocess
import tempfile
import unittest
import warnings
from pathlib import Path

import gbmod
from gbmod._table import as_keywords, table

ROOT = Path(__file__).resolve().parents[2]
CIRCLE = "x^2 + y^2 = 4, 2*x*y = 1"
GENERIC = "parameters: a\na*x^2 - y, x*y - 1"
CURVE = "x - t^2, y - t^3"

# A command, its operands, its options, and a part of each note. Together they use every command.
SAMPLES = [
    ("basis", [GENERIC], {"cofactors": True, "monic": True}, []),
    ("basis", ["x = 0.3333, 3*x = 1"], {"reducer": "ascending"}, ["no effect", "rounded"]),
    ("verify", [CIRCLE, "x != 0, x"], {"prove": True}, ["always proved", "second system"]),
    ("solve", [CIRCLE], {"digits": 30, "order": "lex"}, ["own order"]),
    ("solve", ["x*y"], {"real": True, "digits": 5}, ["decides only", "no point"]),
    ("solve", [CIRCLE], {"no_components": True}, []),
    ("decompose", ["x*y, x > 0"], {"symmetric": True}, ["inequalities"]),
    ("info", [CIRCLE], {"matrix": "x/3", "order": "weighted(2,1)"}, ["weights"]),
    ("reduce", [GENERIC, "x^5/a", "sqrt(2)*y^4"], {"monic": True}, ["cannot be scaled"]),
    ("member", [CIRCLE, "4*x^2*y^2 - 1"], {"cofactors": True, "stats": True}, ["statistics"]),
    ("minpoly", [CIRCLE, "1/(x + y)"], {"engine": "rational", "seed": 1}, ["rational engine"]),
    ("express", ["x + y, x*y, x != 0", "x^3 + y^3"], {}, ["nonzero"]),
    ("eliminate", [CURVE], {"method": "resultants", "threads": 1}, ["computes no basis"]),
    ("eliminate", [CURVE], {"variables": "t", "remove_monomial_factors": True}, []),
    ("saturate", ["x^2*y, x*z", "x"], {"characteristic": 7, "checkpoint": "kept"}, ["primes"]),
    ("quotient", ["x^2*y, x*z", "x"], {"upkeep": "interreduce"}, ["as drop"]),
    ("intersect", ["order: weighted(2)\nx", "y"], {}, ["does not fit"]),
    ("syzygies", ["x*y, x*z"], {"route": "convert"}, ["direct route"]),
    ("relations", ["s^2, s*t, t^2"], {"truncate": True, "prove": True}, ["modular engine"]),
    ("u-resultant", ["variables: x, y\nx^2 - 2, y - 3"], {"reorder": True}, ["as y, x"]),
    ("resultant", [CIRCLE], {"variable": "x", "prove": True}, ["always proved"]),
    ("generate", ["cyclic", 3], {"degree": 4}, ["family cyclic"]),
]


def flags(command):
    return [option.name for option in table()[command][1].values() if option.name[0] == "-"]


def split(command, operands, keywords):
    """The systems' texts, and the other words of a command line."""
    count = sum(option.kind in ("system", "list") for option in table()[command][1].values())
    words = [
        f"--{key.replace('_', '-')}" + ("" if value is True else f"={value}")
        for key, value in keywords.items()
    ]
    return operands[:count], [*map(str, operands[count:]), *words]


def from_program(command, texts, words, folder):
    paths = [Path(folder, f"system{i}") for i in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text)
    line = ["gbmod", command, *paths, *words, "--format=json"]
    done = subprocess.run(line, capture_output=True, text=True)
    return done.returncode, done.stdout, done.stderr


def from_c(command, texts, words):
    # A name is also looked up in the libraries that the module needs.
    library = ctypes.CDLL(gbmod._core.__file__)
    library.gbmod_new.restype, library.gbmod_notes.restype = ctypes.c_void_p, ctypes.c_char_p
    context, result = ctypes.c_void_p(library.gbmod_new()), ctypes.c_char_p()
    line = (ctypes.c_char_p * (len(words) + 2))(*(word.encode() for word in [command, *words]))
    given = [*(text.encode() for text in texts), None, None][:2]
    code = library.gbmod_run(context, line, *given, ctypes.byref(result))
    found = code, (result.value or b"").decode(), library.gbmod_notes(context).decode()
    library.gbmod_free(context)
    return found


def strings(value):
    if isinstance(value, list):
        return [strings(item) for item in value]
    return str(value) if isinstance(value, gbmod.Polynomial | gbmod.RationalFunction) else value


def as_json(result):
    """What a result of Python's has for each key of the program's."""
    if isinstance(result, gbmod.Polynomial | gbmod.RationalFunction):
        own = {"polynomials": [result], "expression": result, "expressible": True}
        own |= {"variables": list(result.ring.variables), "status": result.status}
    elif isinstance(result, gbmod.Listed):
        own = {"normal_forms": result, "syzygies": result, "status": result.status}
    else:
        own = vars(result) | (json.loads(result.text("json")) if hasattr(result, "text") else {})
    return {key: strings(value) for key, value in own.items()}


class Views(unittest.TestCase):
    def test_the_program_and_c_have_every_option(self):
        overview = subprocess.check_output(["gbmod", "--help"], text=True)
        self.assertEqual(re.findall(r"(?m)^  ([a-z][a-z-]+)  +[A-Z]", overview), [*table()])
        for command in table():
            page = subprocess.check_output(["gbmod", command, "--help"], text=True)
            for text in (page, from_c(command, [], ["--help"])[1]):
                listed = re.findall(r"(?m)^  (?:-\w,)?(--[a-z-]+)", text)
                self.assertCountEqual(listed, ["--help", *flags(command)])

    def test_python_has_every_option_and_its_default(self):
        for command, (_, options) in table().items():
            with self.subTest(command):
                self.assertIn(command.replace("-", "_"), gbmod.__all__)
                own = inspect.signature(getattr(gbmod, command.replace("-", "_"))).parameters
                shared = gbmod.Options.__optional_keys__ if "options" in own else set()
                header = {"options", "variables", "parameters", "algebraic", "nonzero"}
                self.assertLessEqual(options.keys(), {*own, *shared})
                self.assertLessEqual({*own, *shared} - header, options.keys())
                for key in own.keys() & options.keys():
                    if options[key].preset:
                        self.assertEqual(str(own[key].default), options[key].preset)

    def test_the_man_page_has_every_option(self):
        page = (ROOT / "docs/gbmod.1").read_text().replace("\\-", "-")
        heads = " ".join(re.findall(r"(?m)^\.TP\n(.*)", page))
        for command in table():
            self.assertLessEqual({command, *flags(command)}, {*re.findall(r"[a-z-]+", heads)})

    def test_the_completion_has_every_option(self):
        def offered(*words):
            script = 'source "$0"; COMP_WORDS=(gbmod "$@"); COMP_CWORD=$#; _gbmod gbmod\n'
            line = ["bash", "-c", script + 'echo "${COMPREPLY[@]}"', ROOT / "tools/gbmod.bash"]
            return subprocess.check_output([*line, *words], text=True).split()

        self.assertCountEqual(offered(""), ["--help", "--version", *table()])
        for command in table():
            self.assertCountEqual(offered(command, "--"), ["--help", *flags(command)])
        for option in table()["solve"][1].values():
            if option.choices:
                self.assertEqual(offered("solve", option.name, ""), option.choices)

    def test_results_and_notes_agree(self):
        self.assertEqual({sample[0] for sample in SAMPLES}, table().keys())
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        for command, operands, keywords, parts in SAMPLES:
            if "checkpoint" in keywords:
                keywords = {**keywords, "checkpoint": Path(folder.name, "kept")}
            with self.subTest(command, **keywords):
                texts, words = split(command, operands, keywords)
                code, output, said = from_program(command, texts, words, folder.name)
                self.assertEqual(from_c(command, texts, words), (code, output, said))
                with warnings.catch_warnings(record=True) as caught:
                    warnings.simplefilter("always")
                    result = getattr(gbmod, command.replace("-", "_"))(*operands, **keywords)
                notes = [line.removeprefix("gbmod: note: ") for line in said.splitlines()]
                self.assertEqual([str(w.message) for w in caught], [*map(as_keywords, notes)])
                for part, note in zip(parts, notes, strict=True):
                    self.assertIn(part, note)
                wanted, found = json.loads(output), as_json(result)
                self.assertEqual({key: found.get(key) for key in wanted}, wanted)

    def test_python_names_options_as_keywords(self):
        with self.assertWarnsRegex(gbmod.Note, 'prove=True has no effect with method="resultants"'):
            gbmod.eliminate(CURVE, method="resultants", prove=True)
        with self.assertRaisesRegex(gbmod.InputError, "^radical=True excludes cofactors=True$"):
            gbmod.member("x", "x", radical=True, cofactors=True)

    def test_a_basis_is_not_computed_again(self):
        basis = gbmod.basis(GENERIC, order="lex")
        self.assertEqual(gbmod.basis(basis).stats, basis.stats)
        # The rational engine would prove a basis of its own.
        for command in (gbmod.reduce, gbmod.member):
            self.assertEqual(command(basis, "x", engine="rational").status, "checked")
        self.assertEqual(basis.reduce("x/a"), gbmod.reduce(basis, "x/a")[0])

    def test_a_divisor_leaves_no_radical_below(self):
        self.assertEqual(strings(gbmod.reduce(GENERIC, "1/(sqrt(2)*a)")), ["(1/2*sqrt(2))/(a)"])


class Package(unittest.TestCase):
    def test_imports_run_one_way(self):
        needs = {}
        for path in Path(gbmod.__file__).parent.glob("*.py"):
            nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
            needs[path.stem] = {
                node.module or name.name
                for node in nodes
                if isinstance(node, ast.ImportFrom) and node.level
                for name in node.names
            }
        # This raises CycleError, and names the modules.
        order = list(graphlib.TopologicalSorter(needs).static_order())
        self.assertLess(order.index("_polynomials"), order.index("_reading"))
