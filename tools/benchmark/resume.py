#!/usr/bin/env python3
"""Prints how much of a proof is repeated when it is killed and resumes from its checkpoint."""

import contextlib
import subprocess
import tempfile
import time
from pathlib import Path

from programs import GBMOD

SYSTEMS = [("katsura", 10), ("eco", 12), ("reimer", 7), ("cyclic", 8)]
SHARES = [0.25, 0.5, 0.75]


def seconds(folder: Path, limit: float | None = None) -> float:
    command = [str(GBMOD), "basis", "system", "--prove", "--threads", "1", "-o", "basis"]
    start = time.perf_counter()
    with contextlib.suppress(subprocess.TimeoutExpired):
        subprocess.run([*command, "--checkpoint", "kept"], cwd=folder, timeout=limit, check=True)
    return time.perf_counter() - start


def main() -> None:
    print("| System | Whole |", *(f"Killed at {share:.0%} |" for share in SHARES))
    print("|---" * (2 + len(SHARES)) + "|")
    for family, size in SYSTEMS:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            text = subprocess.check_output([str(GBMOD), "generate", family, str(size)])
            (folder / "system").write_bytes(text)
            whole = seconds(folder)
            repeated = []
            for share in SHARES:
                for kept in folder.glob("kept*"):
                    kept.unlink()
                repeated.append((seconds(folder, share * whole) + seconds(folder)) / whole - 1)
            print(f"| {family}-{size} | {whole:.1f} s |", *(f"{part:.0%} |" for part in repeated))


if __name__ == "__main__":
    main()
