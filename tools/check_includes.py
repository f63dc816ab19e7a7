#!/usr/bin/env python3
"""Checks that includes run against no line of the table of folders in docs/design.md."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
UNWRAPPING = "lib/polynomial/unwrap.hpp"
EDGE = "lifting/engine/modular_engine.cpp"
# These lie in the library, above all its folders.
COMMANDS = "bindings/commands"


def faults() -> Iterator[str]:
    design = (ROOT / "docs" / "design.md").read_text(encoding="utf-8")
    folders = re.findall(r"(?m)^\| `((?:lib|modular|lifting|solver)/\w+)` \|", design)
    folders.append(COMMANDS)
    for top in ("lib", "modular", "lifting", "solver", "bindings", "tools"):
        for path in sorted((ROOT / top).rglob("*.[ch]pp")):
            name = path.relative_to(ROOT).as_posix()
            own = "/".join(name.split("/")[:2])
            is_view = top in ("bindings", "tools") and own != COMMANDS
            public = is_view or own.endswith("/include")
            if not public and own not in folders:
                yield f"{name}: the table lacks {own}"
                continue
            text = path.read_text(encoding="utf-8")
            if top != "tools" and '#include "tools/' in text:
                yield f"{name}: it may not include tools"
            if top not in ("bindings", "tools") and '#include "bindings/' in text:
                yield f"{name}: it may not include bindings"
            if is_view and f'#include "{COMMANDS}/job.hpp"' in text:
                yield f"{name}: it may not include job.hpp, which the library does not export"
            for other, header in re.findall(
                r'#include "((?:lib|modular|lifting|solver)/\w+)(.*)"', text
            ):
                if public or other not in folders[: folders.index(own) + 1]:
                    yield f"{name}: it may not include {other}{header}"
                elif (
                    other + header == UNWRAPPING and top in ("modular", "lifting") and name != EDGE
                ):
                    yield f"{name}: in the engine, only {EDGE} unwraps the public types"


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or 0)
