"""Polynomial systems as text, and digests that compare bases from different programs."""

import hashlib
import random
import re
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GBMOD = ROOT / "build" / "bin" / "gbmod"
PRIME = 2**61 - 1
TERM = re.compile(r"([+-]?)([^+-]+)")


@dataclass(frozen=True)
class System:
    name: str
    variables: tuple[str, ...]
    polynomials: tuple[str, ...]
    order: str = "grevlex"
    characteristic: int = 0
    parameters: tuple[str, ...] = ()
    nonzero: tuple[str, ...] = ()
    # The definition of the one parameter, if that is an algebraic number.
    minpoly: str = ""

    def gbmod_text(self) -> str:
        parameters = f"parameters: {', '.join(self.parameters)}"
        return (
            f"variables: {', '.join(self.variables)}\n"
            f"{'algebraic: ' + self.minpoly if self.minpoly else parameters}\n"
            f"characteristic: {self.characteristic}\norder: {self.order}\n"
            + (f"nonzero: {', '.join(self.nonzero)}\n" if self.nonzero else "")
            + ",\n".join(self.polynomials)
            + "\n"
        )

    def unconditional(self) -> "System":
        """With an inverse for each polynomial that must not vanish."""
        inverses = [f"inverse{i}" for i in range(len(self.nonzero))]
        equations = [f"{u}*({f}) - 1" for u, f in zip(inverses, self.nonzero, strict=True)]
        return replace(
            self,
            variables=(*inverses, *self.variables),
            polynomials=(*self.polynomials, *equations),
            nonzero=(),
        )

    def msolve_text(self) -> str:
        body = ",\n".join(self.polynomials).replace(" ", "")
        return f"{','.join(self.variables)}\n{self.characteristic}\n{body}\n"


def parse(name: str, text: str) -> System:
    """Reads a system whose polynomials are separated by commas."""
    text = re.sub(r"#.*", "", text)
    header = dict(re.findall(r"(?m)^(\w+):\s*(.*)$", text))
    body = re.sub(r"(?m)^\w+:.*$", "", text)
    return System(
        name,
        tuple(re.findall(r"\w+", header["variables"])),
        tuple(" ".join(f.split()) for f in body.split(",")),
        header.get("order", "grevlex"),
        int(header.get("characteristic", 0)),
        tuple(re.findall(r"\w+", header.get("parameters", ""))),
    )


def from_file(path: Path) -> System:
    """A file in msolve's format, or in gbmod's with a `variables:` line."""
    text = path.read_text(encoding="utf-8")
    if not re.search(r"(?m)^variables:", text):
        header = re.match(r"([\w, ]+)\n *(\d+) *\n", text)
        if not header:
            raise SystemExit(f"{path}: add a `variables:` line, or use msolve's format")
        text = f"variables: {header[1]}\ncharacteristic: {header[2]}\n{text[header.end():]}"
    return parse(path.stem, text)


def load(name: str, order: str | None = None, characteristic: int = 0) -> System:
    """A system of problems/, or a family's, named as in katsura-9 or dense-7-2."""
    path = ROOT / "problems" / f"{name}.ideal"
    if path.exists():
        text = path.read_text(encoding="utf-8")
    else:
        family, size, *degree = name.split("-")
        command = [str(GBMOD), "generate", family, size, *(f"--degree={d}" for d in degree)]
        text = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    system = parse(name, text)
    return replace(system, order=order or system.order, characteristic=characteristic)


def residue(digits: str, prime: int) -> int:
    # In pieces, as Python converts a long numeral in quadratic time.
    value = 0
    for start in range(0, len(digits), 1000):
        piece = digits[start : start + 1000]
        value = (value * pow(10, len(piece), prime) + int(piece)) % prime
    return value


def digest(path: Path, system: System) -> str:
    """The same for two lists of expanded polynomials that agree up to order and scaling."""
    prime = system.characteristic or PRIME
    source = random.Random(0)
    points = {v: (source.randrange(1, prime), source.randrange(1, prime)) for v in system.variables}
    for name in system.parameters:
        value = source.randrange(1, prime)
        points[name] = (value, value)
    monomials: dict[str, tuple[int, int]] = {}

    def monomial(text: str) -> tuple[int, int]:
        if text not in monomials:
            a = b = 1
            for factor in filter(None, text.split("*")):
                name, _, power = factor.partition("^")
                a = a * pow(points[name][0], int(power or 1), prime) % prime
                b = b * pow(points[name][1], int(power or 1), prime) % prime
            monomials[text] = (a, b)
        return monomials[text]

    def values(polynomial: str) -> tuple[int, int]:
        a = b = 0
        for sign, term in TERM.findall(polynomial):
            number, _, rest = term.partition("*") if term[0].isdigit() else ("1", "", term)
            top, _, bottom = number.partition("/")
            c = residue(top, prime) * (pow(residue(bottom, prime), -1, prime) if bottom else 1)
            c = -c if sign == "-" else c
            u, v = monomial(rest)
            a, b = (a + c * u) % prime, (b + c * v) % prime
        return a, b

    text = re.sub(r"(?m)^(#.*|\w+:.*)$", "", path.read_text(encoding="utf-8"))
    text = re.sub(r"[\s\[\]:]", "", text)
    # What stands in brackets is a coefficient, in the parameters alone.
    text = re.sub(r"\(([^()]*)\)", lambda inner: str(values(inner[1])[0]), text)
    ratios = []
    for polynomial in text.split(","):
        a, b = values(polynomial)
        if a or b:
            ratios.append(a * pow(b, -1, prime) % prime if b else prime)
    return hashlib.sha256(repr(sorted(ratios)).encode()).hexdigest()
