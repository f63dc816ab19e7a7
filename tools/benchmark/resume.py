#!/usr/bin/env python3
"""Prints how much of a proof is repeated when it is killed and resumes from its checkpoint."""

import argparse
import contextlib
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from systems import GBMOD

SYSTEMS = [("katsura", 10), ("eco", 12), ("reimer", 7), ("cyclic", 8)]


def seconds(folder: Path, limit: float | None = None) -> float:
    command = [str(GBMOD), "basis", "system", "--prove", "--threads", "1", "-o", "basis"]
    start = time.perf_counter()
    with contextlib.suppress(subprocess.TimeoutExpired):
        subprocess.run([*command, "--checkpoint", "kept"], cwd=folder, timeout=limit, check=True)
    return time.perf_counter() - start


def repeated(folder: Path, share: float) -> tuple[float, float]:
    """The time of a whole proof, and the part of it that a kill adds."""

    def afresh(limit: float | None = None) -> float:
        for kept in folder.glob("kept*"):
            kept.unlink()
        return seconds(folder, limit)

    whole = afresh()
    return whole, (afresh(share * whole) + seconds(folder)) / whole - 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--share", type=float, default=0.5, help="when the proof is killed")
    parser.add_argument("--rounds", type=int, default=3, help="how many runs a median is of")
    options = parser.parse_args()
    print(f"| System | Whole | Repeated after a kill at {options.share:.0%} | Range |")
    print("|---|---|---|---|")
    for family, size in SYSTEMS:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            text = subprocess.check_output([str(GBMOD), "generate", family, str(size)])
            (folder / "system").write_bytes(text)
            runs = [repeated(folder, options.share) for _ in range(options.rounds)]
        wholes, parts = zip(*runs, strict=True)
        print(
            f"| {family}-{size} | {statistics.median(wholes):.1f} s "
            f"| {statistics.median(parts):.0%} | {min(parts):.0%} to {max(parts):.0%} |"
        )


if __name__ == "__main__":
    main()
