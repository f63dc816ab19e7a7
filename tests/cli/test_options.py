"""Every option, with every command, has its effect or says that it has none."""

import json
import re
import unittest

from program import Case, gbmod

# Its variables are out of the heuristic's order, and no result on it is monic.
SYSTEM = "variables: x, y, z\n3*x^3 - 2*y*z + y - 1, 5*y^2 - x*z + 3, 2*z - x*y - 7*x"
PAIR = "variables: x, y, z\n3*x^2*z - y^3, 2*x*y - z^2 + 1"
LIST = "2*x^2, 3*x*y^3, 5*y^2, y"
COMMANDS = {
    "basis": [],
    "verify": ["OTHER"],
    "solve": [],
    "decompose": [],
    "info": [],
    "reduce": ["x^4"],
    "member": ["x"],
    "minpoly": ["x"],
    "express": ["x^2*y^2 + y^5"],
    "eliminate": ["--variables", "x"],
    "saturate": ["x"],
    "quotient": ["x"],
    "intersect": ["OTHER"],
    "syzygies": [],
    "relations": [],
    "u-resultant": [],
    "resultant": ["--variable", "x"],
}
# These show in the result.
VISIBLE = [["--order", "lex"], ["--monic"], ["--reorder"], ["--stats"], ["--prove"]]
# These change only the way to it.
HIDDEN = [
    ["--threads", "1"],
    ["--seed", "5"],
    ["--primes", "1000003"],
    ["--route", "direct"],
    ["--criteria", "buchberger"],
    ["--selection", "sugar"],
    ["--upkeep", "keep"],
    ["--reduction", "monic"],
    ["--reducer", "ascending"],
]
# And these are tested in other files.
OTHERS = "--help --characteristic --format --output --engine --progress --quiet --timeout "
OTHERS += "--max-memory --checkpoint"


class Options(Case):
    def run_command(self, command, *words):
        text = {"resultant": PAIR, "relations": LIST, "express": LIST}.get(command, SYSTEM)
        other = self.file("other", "variables: x, y, z\n2*x - y^2")
        own = [other if word == "OTHER" else word for word in COMMANDS[command]]
        result = gbmod(command, "-", *own, *words, text=text)
        self.assertIn(result.returncode, (0, 1), result.stderr)
        return result

    def test_the_lists_are_whole(self):
        commands = re.findall(r"(?m)^  ([a-z-]+)  ", self.output("--help").split("Commands:")[1])
        self.assertEqual(set(commands), {*COMMANDS, "generate"})
        listed = {words[0] for words in VISIBLE + HIDDEN} | {*OTHERS.split(), "--cofactors"}
        self.assertEqual(set(re.findall(r"--[a-z-]+", self.output("basis", "--help"))), listed)

    def test_every_option_with_every_command(self):
        for command in COMMANDS:
            plain = self.run_command(command)
            self.assertEqual(plain.stderr, "")
            for words in VISIBLE + HIDDEN:
                with self.subTest(command=command, option=words[0]):
                    result = self.run_command(command, *words)
                    idle = f"{words[0]} has no effect" in result.stderr
                    if idle or words in HIDDEN:
                        self.assertEqual(result.stdout, plain.stdout)
                    else:
                        self.assertNotEqual((result.stdout, result.stderr), (plain.stdout, ""))
            result = self.run_command(command, "--stats", "--format", "json")
            self.assertNotEqual("stats" in json.loads(result.stdout), "--stats" in result.stderr)

    def test_idle_options_are_named(self):
        for line, text in [
            ("basis - --reducer ascending", "x"),
            ("basis - --route convert", "x"),
            ("basis - --primes 7", "characteristic: 5\nx"),
            ("basis - --engine rational --seed 1", "x"),
            ("basis - --upkeep interreduce", "x"),
            ("solve - --real", "x^2 + y^2 + 1"),
            ("solve - --real", "parameters: a\nx^2 + a"),
            ("decompose - --nonnegative", "x - y^2 + y"),
            ("solve - --digits 5", "characteristic: 5\nx"),
            ("solve - --method eigen --test-factor x", "x^2 - x"),
            ("relations - --prove --truncate", "x, x^2"),
            ("relations - --order weighted(2)", "x, x^2"),
            ("generate cyclic 3 --degree 4", ""),
        ]:
            option = [word for word in line.split() if word.startswith("--")][-1]
            self.assertIn(f"note: {option} ", gbmod(*line.split(), text=text).stderr, line)

    def test_options_keep_the_meaning(self):
        def first(*words, text):
            found = json.loads(self.output(*words, "--format", "json", text=text))
            return found["polynomials"][0]

        system = "variables: x, y\nx^2 - 2, y - 3"
        self.assertEqual(
            first("u-resultant", "-", "--reorder", text=system),
            first("u-resultant", "-", text=system),
        )
        system = "parameters: a\na*x^2 - y, y - 1"
        self.assertEqual(first("minpoly", "-", "x", "--monic", text=system), "t^2 - 1/(a)")
        system = "parameters: a\nx/a - 1, x - y"
        self.assertEqual(first("resultant", "-", "--variable", "x", text=system), "(-y + a)/(a)")
        self.assertEqual(
            first("resultant", "-", "--variable", "x", "--monic", text=system), "y - a"
        )


if __name__ == "__main__":
    unittest.main()
