"""The C interface from ctypes. A sanitized library is also asked for its leaks."""

import ctypes as c
import json
import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

PATH = os.environ["GBMOD_LIBRARY"]


class System(c.Structure):
    _fields_ = [
        ("variables", c.c_size_t),
        ("characteristic", c.c_uint64),
        ("polynomials", c.c_size_t),
        ("lengths", c.POINTER(c.c_size_t)),
        ("exponents", c.POINTER(c.c_uint32)),
        ("rationals", c.c_void_p),
        ("residues", c.POINTER(c.c_uint64)),
    ]


def array(kind, *values):
    return (kind * len(values))(*values)


class Ctypes(unittest.TestCase):
    def test_a_basis_in_both_ways(self):
        library = c.CDLL(PATH)
        library.gbmod_new.restype = c.c_void_p
        context = c.c_void_p(library.gbmod_new())
        text = c.c_char_p()
        words = array(c.c_char_p, b"basis", b"--order=lex", None)
        code = library.gbmod_run(context, words, b"x^2 + y^2 = 2, x*y = 1", None, c.byref(text))
        self.assertEqual(code, 0)
        self.assertEqual(json.loads(text.value)["basis"], ["y^4 - 2*y^2 + 1", "x + y^3 - 2*y"])

        lengths = array(c.c_size_t, 3, 2)
        exponents = array(c.c_uint32, 2, 0, 0, 2, 0, 0, 1, 1, 0, 0)
        given = System(2, 101, 2, lengths, exponents, None, array(c.c_uint64, 1, 1, 99, 1, 100))
        found = System()
        options = array(c.c_char_p, b"--order=lex", None)
        self.assertEqual(library.gbmod_basis(context, c.byref(given), options, c.byref(found)), 0)
        self.assertEqual(found.lengths[: found.polynomials], [3, 3])
        self.assertEqual(found.residues[:6], [1, 99, 1, 1, 1, 99])
        library.gbmod_free(context)

        if "LD_PRELOAD" in os.environ and "asan" in os.environ["LD_PRELOAD"]:
            self.assertEqual(c.CDLL(None)["__lsan_do_recoverable_leak_check"](), 0)


if __name__ == "__main__":
    # The sanitizer's runtime must be loaded before Python is. At its exit, Python itself leaks.
    needed = subprocess.run(["ldd", PATH], capture_output=True, text=True).stdout
    first = re.findall(r"=> (\S*/lib(?:asan|tsan|stdc\+\+)\S*)", needed)
    if "san.so" in "".join(first) and "san.so" not in os.environ.get("LD_PRELOAD", ""):
        os.environ["LD_PRELOAD"] = " ".join(sorted(first, key=lambda path: "stdc" in path))
        os.environ |= {"ASAN_OPTIONS": "leak_check_at_exit=0", "PYTHONMALLOC": "malloc"}
        os.environ["LSAN_OPTIONS"] = f"suppressions={Path(__file__).with_name('python.supp')}"
        os.execv(sys.executable, [sys.executable, "-B", __file__])
    unittest.main()
