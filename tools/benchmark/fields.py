#!/usr/bin/env python3
"""Systems over number fields. Run alone, it prints what a prime costs beside an ordinary one."""

import json
import statistics
import subprocess
from dataclasses import replace

from systems import GBMOD, System, load

# The last two have the largest Galois groups of their degrees, and so the fewest split primes.
DEFINITIONS = ("w^2 + 1", "w^3 - w - 1", "w^4 - w - 1")


def over_field(name: str, definition: str) -> System:
    """A system of a family, with the field's generator in its last two equations."""
    system = load(name)
    *kept, f, g = system.polynomials
    return replace(
        system,
        name=f"{name} over {definition}",
        polynomials=(*kept, f"{f} + w^2", f"{g} + w*{system.variables[0]}"),
        parameters=("w",),
        minpoly=definition,
    )


def field_systems() -> list[System]:
    return [over_field(name, f) for name in ("katsura-7", "katsura-8") for f in DEFINITIONS]


def seconds_for_a_prime(system: System) -> float:
    """The search for a prime counts among the images."""
    command = [str(GBMOD), "basis", "-", "--threads=1", "--stats", "--format=json"]
    times = []
    for _ in range(7):
        text = subprocess.check_output(command, input=system.gbmod_text(), text=True)
        stats = json.loads(text)["stats"]
        times.append(float(stats["seconds_images"] / (stats["primes_used"] - 1)))
    return statistics.median(times)


def main() -> None:
    print("| system | a prime | one with 3 for w | ratio |\n|---|---|---|---|")
    for system in field_systems():
        own = seconds_for_a_prime(system)
        plain = seconds_for_a_prime(replace(system, minpoly="w - 3"))
        print(
            f"| {system.name} | {own * 1000:.2f} ms | {plain * 1000:.2f} ms | {own / plain:.1f} |"
        )


if __name__ == "__main__":
    main()
