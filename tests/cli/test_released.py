"""The command lines and stored files of tests/released."""

import itertools
import json
import os
import shutil
import subprocess
import unittest

from program import ROOT, Case, gbmod


def part(found, wanted):
    """What is found, without the keys that later releases added. A proof is as good as a check."""
    if isinstance(found, dict) and isinstance(wanted, dict):
        return {key: part(found[key], value) for key, value in wanted.items() if key in found}
    if isinstance(found, list) and isinstance(wanted, list) and len(found) == len(wanted):
        return [part(*pair) for pair in zip(found, wanted, strict=True)]
    return wanted if (found, wanted) == ("proved", "checked") else found


def untied(answer):
    """Modulo p, components of one dimension and degree come in the order of FLINT's factors, which
    differs between its versions. So each run of those is sorted."""
    if "components" not in answer or answer.get("characteristic", "0") == "0":
        return answer
    runs = itertools.groupby(answer["components"], lambda c: (c["dimension"], c["degree"]))
    parts = [c for _, run in runs for c in sorted(run, key=lambda c: c["basis"])]
    return answer | {"components": parts}


class Released(Case):
    def test_command_lines(self):
        for table in (ROOT / "tests" / "released").glob("*/commands.json"):
            folder = shutil.copytree(table.parent, self.folder / table.parent.name)
            for row in json.loads(table.read_text(encoding="utf-8")):
                with self.subTest(row["line"]):
                    result = gbmod(*row["line"].split(), "--format", "json", cwd=folder)
                    self.assertEqual(result.returncode, row["exit"], result.stderr)
                    found = json.loads(result.stdout)
                    wanted = untied(row["json"])
                    self.assertEqual(part(untied(found), wanted), wanted)
                    for name in row.get("positive", []):
                        self.assertGreater(found["stats"][name], 0)

    def test_msolve_lines(self):
        for table in (ROOT / "tests" / "released").glob("*/msolve.json"):
            for row in json.loads(table.read_text(encoding="utf-8")):
                with self.subTest(row["line"]):
                    command = [os.environ["GBMOD_MSOLVE"], *row["line"].split()]
                    result = subprocess.run(
                        command, capture_output=True, text=True, timeout=300, cwd=table.parent
                    )
                    self.assertEqual(result.returncode, row["exit"], result.stderr)
                    if "contains" in row:
                        self.assertIn(row["contains"], result.stdout)
                    else:
                        self.assertEqual(result.stdout, row["output"])


if __name__ == "__main__":
    unittest.main()
