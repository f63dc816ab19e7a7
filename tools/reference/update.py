#!/usr/bin/python3
"""Writes the reference pages in docs/ from the public headers and the Python package.

It needs Debian's python3-clang-16. It fails if a public name lacks a description that it needs.
"""

import argparse
import sys
from collections.abc import Iterator

from headers import c_sections, cpp_sections
from package import python_sections
from pages import ROOT, page, undescribed

PAGES = [
    (
        "cpp",
        "C++",
        cpp_sections,
        "All names are in the namespace `gbmod`. [C++ and C](library.md) is the guide.",
    ),
    ("c", "C", c_sections, "[C++ and C](library.md#c) has an example."),
    ("python", "Python", python_sections, "[Python](python.md) is the guide."),
]


def faults(check: bool) -> Iterator[str]:
    for language, title, read, opening in PAGES:
        sections = read()
        for section in sections:
            yield from undescribed(section.entries, section.title)
        path = ROOT / "docs" / f"reference-{language}.md"
        text = page(f"Reference for {title}", opening, language, sections)
        if not check:
            path.write_text(text, encoding="utf-8")
        elif not path.exists() or path.read_text(encoding="utf-8") != text:
            yield f"docs/{path.name} is stale: run tools/reference/update.py"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail on a stale page")
    sys.exit("\n".join(faults(parser.parse_args().check)) or 0)
