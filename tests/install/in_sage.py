"""Run by hand, with a Python that has Sage and its msolve: `in_sage.py build/libexec/gbmod/msolve`.

Sage must get the same results from that program as from its own.
"""

import sys

from sage.all__sagemath_singular import GF, QQ, RDF, RR, PolynomialRing, RealBallField
from sage.features.msolve import msolve
from sage.rings.qqbar import AA, QQbar

SYSTEMS = [
    "x*y - 1, (x - 2)^2 + (y - 1)^2 - 1, z - x",
    "x + 2*y + 2*z - 1, x^2 + 2*y^2 + 2*z^2 - x, 2*x*y + 2*y*z - y",
    "x + y + z, x*y + y*z + z*x, x*y*z - 1",
    "x^2 - 1, y^2 - 4, z^2 - 2",
    "x^2, (3*y - 1)^2, z^3 - z",
    "x^2 + 1, y, 7*z - 3",
    "x, x - 1",
    "x*y - z",
]


def results():
    found = []
    for field in (QQ, GF(536870909), GF(65521)):
        ring = PolynomialRing(field, "x,y,z")
        targets = [RR, RDF, RealBallField(100), QQ, AA, QQbar]
        for text in SYSTEMS:
            ideal = ring.ideal([ring(f) for f in text.split(",")])
            found.append(list(ideal.groebner_basis(algorithm="msolve", proof=False)))
            for target in targets if field is QQ else [field, field.extension(2, "a")]:
                try:
                    points = ideal.variety(target, algorithm="msolve", proof=False)
                except (ValueError, NotImplementedError) as error:
                    found.append(str(error))
                    continue
                is_exact = target.is_exact()
                rows = [[point[v] for v in ring.gens()] for point in points]
                found.append(
                    sorted([c if is_exact else round(float(c), 12) for c in row] for row in rows)
                )
    return found


own = results()
type(msolve()).absolute_filename = lambda _: sys.argv[1]
assert msolve().is_functional()
for pair in zip(own, results(), strict=True):
    assert pair[0] == pair[1], pair
print(len(own), "results agree")
