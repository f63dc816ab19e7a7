"""Builds the README's C++ example in a project that fetches the committed gbmod.

It compiles the whole library again, so ctest leaves it out.
"""

import tempfile
import unittest
from pathlib import Path
from subprocess import check_output

from test_readme import EXPECTED, block

ROOT = Path(__file__).resolve().parents[2]
PROJECT = f"""
cmake_minimum_required(VERSION 3.21)
project(example CXX)
include(FetchContent)
FetchContent_Declare(gbmod GIT_REPOSITORY {ROOT.as_uri()} GIT_TAG HEAD)
FetchContent_MakeAvailable(gbmod)
add_executable(example example.cpp)
target_link_libraries(example PRIVATE gbmod::gbmod)
"""


class Fetched(unittest.TestCase):
    def test_example(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "example.cpp").write_text(block("cpp"))
        (folder / "CMakeLists.txt").write_text(PROJECT)
        check_output(["cmake", "-B", "build", "-G", "Ninja", "-DCMAKE_UNITY_BUILD=ON"], cwd=folder)
        check_output(["cmake", "--build", "build"], cwd=folder)
        self.assertIn(EXPECTED, check_output([folder / "build/example"], text=True))


if __name__ == "__main__":
    unittest.main()
