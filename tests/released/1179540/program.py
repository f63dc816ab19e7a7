"""Uses each public name, keyword and attribute of the Python package."""

import importlib.util
import json
import pickle
import tempfile
import unittest
import warnings
from fractions import Fraction
from pathlib import Path

import gbmod

HERE = Path(__file__).resolve().parent
CIRCLE = "x^2 + y^2 = 5, x*y = 2"
LEX = ["y^4 - 5*y^2 + 4", "2*x + y^3 - 5*y"]
TRUSTED = ("checked", "proved")
NAMES = """Basis ClosedForm Component Coordinate Decomposition Error Inequality Info InputError
Listed Membership Note Options Parametrization ParseError Point Polynomial Progress RationalFunction
Ring Solutions System Verdict __version__ available_kernels basis decompose eliminate express
generate info intersect member minpoly quotient reduce relations resultant saturate solve syzygies
u_resultant verify"""


def needs(module):
    return unittest.skipUnless(importlib.util.find_spec(module), f"{module} is not installed")


def texts(values):
    return [str(value) for value in values]


def values():
    """What values.pickle holds."""
    x, y = gbmod.Ring("x, y").gens()
    return {
        "ring": gbmod.Ring("x", "lex", 7, "a", "w^2 + 1"),
        "polynomial": gbmod.Ring("x")("sqrt(2)*x - 3^50/7"),
        "quotient": x / (y - 1),
        "inequality": x >= y,
        "system": gbmod.System(HERE / "equations.ideal"),
        "basis": gbmod.basis(CIRCLE, order="lex", cofactors=True),
        "monic": gbmod.basis("a*x - 1", parameters="a", monic=True),
        "partial": gbmod.eliminate(CIRCLE, pairwise=True),
        "listed": gbmod.reduce(CIRCLE, "x^3"),
        "membership": gbmod.member(CIRCLE, "x*y - 2", cofactors=True),
        "verdict": gbmod.verify(CIRCLE, LEX, order="lex"),
        "info": gbmod.info(CIRCLE, matrix="x", prove=True),
        "decomposition": gbmod.decompose("x*y, x*z"),
        "solutions": gbmod.solve("x^2 = 2, 3*y = 1"),
        "error": gbmod.ParseError("cause", 2, 3),
    }


class Values(unittest.TestCase):
    def test_names(self):
        self.assertLessEqual(set(NAMES.split()), set(gbmod.__all__) & set(dir(gbmod)))
        self.assertRegex(gbmod.__version__, r"^\d+\.\d+")
        self.assertIn("portable", gbmod.available_kernels())

    def test_rings(self):
        ring = gbmod.Ring(
            variables=["x", "y"], order="lex", characteristic=7, parameters="a", algebraic="w^2 + 1"
        )
        self.assertEqual(
            (ring.variables, ring.order, ring.characteristic, ring.parameters, ring.algebraic),
            (("x", "y"), "lex", 7, ("a",), ("w",)),
        )
        self.assertEqual({ring}, {gbmod.Ring("x, y", "lex", 7, ["a"], ["w^2 + 1"])})
        self.assertEqual(ring(value="a*w^3*x").terms(), [((1, 0, 1, 1), 6)])
        self.assertEqual(ring.from_terms(terms={(1, 0, 1, 1): 6}), ring("-a*w*x"))
        self.assertEqual(ring.from_terms([((0, 1, 0, 0), 1)]), ring.gens()[1])

    def test_polynomials(self):
        ring = gbmod.Ring("x, y")
        x, y = ring.gens()
        f = +(1 + x) * (y - 0.5) - (2 - x**2) / 3 + Fraction(1, 6) * -x
        self.assertEqual(str(f), "1/3*x^2 + x*y - 2/3*x + y - 7/6")
        self.assertEqual({f}, {gbmod.Polynomial(ring=ring, value=str(f))})
        self.assertEqual((f.ring, f.numerator, f.denominator, f.status), (ring, f, 1, None))
        self.assertFalse(gbmod.Polynomial(ring))
        quotient = gbmod.RationalFunction(numerator=x, denominator=y)
        self.assertEqual((quotient.numerator, quotient.denominator, quotient.ring), (x, y, ring))
        self.assertEqual(quotient, x * y**-1)
        self.assertEqual(2 / y + quotient, (x + 2) / y)
        self.assertEqual(x > y, gbmod.Inequality(value=x - y, strict=True))
        self.assertEqual([(x <= 1).value, (x < 1).strict, (x >= 1).strict], [1 - x, True, False])

    def test_systems(self):
        system = gbmod.System(
            system=["x^2 - a*w", "y > 0"],
            variables="y, x",
            parameters="a",
            algebraic="w^2 - 2",
            characteristic=0,
            order="lex",
            nonzero="x",
        )
        self.assertEqual((len(system), system.ring.variables), (1, ("y", "x")))
        self.assertEqual(system[:1], [system.ring("x^2 - a*w")])
        self.assertEqual(texts(system.nonzero + system.inequalities), ["x", "y > 0"])
        self.assertEqual((system.status, system.caveat), (None, None))
        self.assertEqual(gbmod.System(system.text(format="text", stats=False)), system)
        self.assertEqual(gbmod.System(HERE / "singular.sing"), gbmod.System(CIRCLE))

    def test_errors(self):
        with self.assertRaises(gbmod.ParseError) as caught:
            gbmod.basis("x,\ny + * 2")
        self.assertEqual((caught.exception.line, caught.exception.column), (2, 5))
        for base in (gbmod.InputError, gbmod.Error, ValueError):
            self.assertIsInstance(caught.exception, base)
        self.assertTrue(issubclass(gbmod.Note, UserWarning))
        self.assertWarns(gbmod.Note, gbmod.basis, "x*y - xy")
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            gbmod.basis("x*y - xy", quiet=True)

    def test_pickles(self):
        stored = pickle.loads((HERE / "values.pickle").read_bytes())
        for name, value in values().items():
            with self.subTest(name):
                self.assertIs(type(stored[name]), type(value))
                if name not in ("decomposition", "solutions", "error"):
                    self.assertEqual(stored[name], value)
        self.assertEqual(str(stored["basis"].reduce("x")), "-1/2*y^3 + 5/2*y")
        self.assertEqual(stored["basis"].status, "checked")
        self.assertEqual(len(stored["basis"].cofactors), 2)
        self.assertTrue(stored["partial"].caveat)
        self.assertEqual(gbmod.solve(stored["system"]).solutions, 1)
        self.assertEqual([c.dimension for c in stored["decomposition"].components], [2, 1])
        found = stored["solutions"]
        self.assertEqual(json.loads(found.text("json"))["solutions"], 2)
        self.assertAlmostEqual(float(found.points[1]["x"]), 2**0.5)
        self.assertEqual(found.points[1]["y"].exact, Fraction(1, 3))
        self.assertEqual((stored["error"].line, stored["error"].column), (2, 3))


class Commands(unittest.TestCase):
    def test_options(self):
        with tempfile.TemporaryDirectory() as folder:
            options = gbmod.Options(
                variables="x, y",
                parameters=None,
                algebraic=None,
                characteristic=0,
                order="lex",
                nonzero=None,
                engine="modular",
                prove=True,
                monic=False,
                threads=1,
                seed=3,
                primes=[1000003],
                timeout=200,
                max_memory="8G",
                checkpoint=Path(folder, "checkpoint"),
                progress=False,
                quiet=True,
                stats=True,
                format="json",
                output=Path(folder, "result"),
                reorder=False,
                route="direct",
                criteria="exhaustive",
                selection="degree",
                upkeep="interreduce",
                reduction="primitive",
                reducer="descending",
            )
            basis = gbmod.basis(CIRCLE, **options)
            written = json.loads(Path(folder, "result").read_text())
            self.assertTrue(Path(folder, "checkpoint").exists())
        self.assertEqual((texts(basis), basis.status), (LEX, "proved"))
        self.assertEqual((written["basis"], written["stats"]["basis_size"]), (LEX, 2))
        self.assertEqual(json.loads(str(basis))["basis"], LEX)
        self.assertEqual(gbmod.basis(CIRCLE, engine="rational", order="lex"), basis)

    def test_long_calls(self):
        class Enough(Exception):
            pass

        def stop(progress):
            raise Enough(progress)

        hard = gbmod.generate("cyclic", 11)
        self.assertRaises(TimeoutError, gbmod.basis, hard, timeout=0.05)
        self.assertRaises(MemoryError, gbmod.basis, hard, max_memory=1000)
        with self.assertRaises(Enough) as caught:
            gbmod.basis(hard, progress=stop, timeout=200)
        [seen] = caught.exception.args
        self.assertIsInstance(seen, gbmod.Progress)
        self.assertIsInstance(seen.phase, str)
        self.assertIsInstance(seen.lifted, float)
        for count in (seen.degree, seen.rows, seen.columns, seen.primes, seen.coefficient_bits):
            self.assertIsInstance(count, int)

    def test_bases(self):
        basis = gbmod.basis(system=CIRCLE, cofactors=True)
        self.assertIsInstance(basis, gbmod.Basis)
        self.assertIsInstance(basis, gbmod.System)
        self.assertEqual((texts(basis.cofactors[0]), basis.stats["basis_size"]), (["0", "1"], 3))
        self.assertEqual(str(basis.reduce(polynomial="x^3")), "5*x - 2*y")
        self.assertEqual(("x^3 - 5*x + 2*y" in basis, "x" in basis), (True, False))
        self.assertEqual(texts(gbmod.basis(basis, order="lex")), LEX)
        self.assertIn("ideal G", basis.text("singular"))
        self.assertIn("x", basis._repr_latex_())
        self.assertEqual(texts(gbmod.basis("a*x - 1", parameters="a").leading_factors), ["a"])

    def test_questions(self):
        verdict = gbmod.verify(system=CIRCLE, basis=CIRCLE)
        self.assertIsInstance(verdict, gbmod.Verdict)
        self.assertEqual(
            (bool(verdict), verdict.accepted, verdict.status), (False, False, "proved")
        )
        self.assertTrue(verdict.reason and isinstance(verdict.stats, dict))

        info = gbmod.info(system=CIRCLE, monomials=True, matrix="x")
        self.assertIsInstance(info, gbmod.Info)
        self.assertEqual(
            (info.finite, info.solvable, info.dimension, info.degree, info.independent),
            (True, True, 0, 4, []),
        )
        self.assertEqual(
            texts([info.hilbert_series, info.hilbert_polynomial]), ["t^2 + 2*t + 1", "0"]
        )
        self.assertEqual(texts(info.standard_monomials), ["1", "y", "x", "y^2"])
        self.assertEqual(info.matrix[2], [5, 0, 0, -1])
        self.assertFalse(gbmod.info("x*y", finite=True).finite)

        forms = gbmod.reduce(CIRCLE, "x^3", "x*y")
        self.assertIsInstance(forms, gbmod.Listed)
        self.assertEqual(texts(forms), ["5*x - 2*y", "2"])
        self.assertEqual(gbmod.reduce(CIRCLE, ["x^3", "x*y"]), forms)
        member = gbmod.member(system=CIRCLE, polynomial="x*y - 2", cofactors=True)
        self.assertIsInstance(member, gbmod.Membership)
        self.assertEqual((bool(member), member.member, member.cofactors), (True, True, [0, 1]))
        self.assertTrue(gbmod.member("x^2", "x", radical=True))
        self.assertFalse(gbmod.member("x^2", "x"))
        rows = gbmod.syzygies(system="x, y")
        self.assertIn(texts(rows[0]), (["y", "-x"], ["-y", "x"]))
        for result in (info, forms, member, rows):
            self.assertIn(result.status, TRUSTED)

    def test_polynomial_results(self):
        for found, wanted in [
            (gbmod.minpoly(system=CIRCLE, polynomial="x + y"), "t^2 - 9"),
            (gbmod.resultant(system=CIRCLE, variable="x"), LEX[0]),
            (gbmod.u_resultant(system="x - 2, y - 3"), "u0 + 2*u1 + 3*u2"),
            (gbmod.express(system="x + y, x*y", polynomial="x^2 + y^2"), "u1^2 - 2*u2"),
        ]:
            self.assertEqual(str(found), wanted)
            self.assertIn(found.status, TRUSTED)
        self.assertIsNone(gbmod.express("x + y, x*y", "x"))

    def test_constructions(self):
        shortcuts = {"truncate": True, "remove_monomial_factors": True}
        for found, wanted, is_basis in [
            (gbmod.eliminate(system=CIRCLE, variables="x", method="basis"), LEX[:1], True),
            (gbmod.eliminate(CIRCLE, ["x"], method="resultants"), LEX[:1], False),
            (gbmod.eliminate(CIRCLE, "x", **shortcuts), LEX[:1], False),
            (gbmod.eliminate(CIRCLE, pairwise=True), LEX, False),
            (gbmod.relations(system="t^2, t^3"), ["u1^3 - u2^2"], True),
            (gbmod.relations("t^2, t^3", **shortcuts), ["u1^3 - u2^2"], False),
            (gbmod.saturate(system="x^2*y", polynomial="x"), ["y"], True),
            (gbmod.quotient(system="x^2*y", polynomial="x"), ["x*y"], True),
            (gbmod.intersect(system="x", other="y"), ["x*y"], True),
        ]:
            self.assertEqual(texts(found), wanted)
            self.assertEqual((isinstance(found, gbmod.Basis), not found.caveat), (is_basis,) * 2)
            self.assertIn(found.status, TRUSTED)
        dense = gbmod.generate(
            family="dense",
            n=2,
            degree=1,
            seed=5,
            order="lex",
            characteristic=101,
            format="msolve",
            output=None,
        )
        self.assertEqual((len(dense), dense.ring.order), (2, "lex"))
        self.assertEqual(str(dense).splitlines()[1], "101")


class Solving(unittest.TestCase):
    def test_solutions(self):
        found = gbmod.solve(
            system=CIRCLE,
            real=True,
            isolated=False,
            digits=5,
            method="parametrization",
            nonnegative=True,
            test_factor="x - 1",
            symmetric=True,
        )
        self.assertIsInstance(found, gbmod.Solutions)
        self.assertEqual((found.solutions, found.real_solutions, found.dimension), (2, 2, 0))
        self.assertEqual(
            (found.variables, found.parameters, found.characteristic), (("x", "y"), (), 0)
        )
        self.assertEqual((found.system, found.ring), (gbmod.System(CIRCLE), gbmod.Ring("x, y")))
        self.assertTrue(found and found.certified and found.status in TRUSTED)
        self.assertIsInstance(found.stats, dict)
        self.assertEqual(json.loads(found.text("json", stats=True))["solutions"], 2)
        self.assertIn("2", found._repr_latex_())
        point = found.points[0]
        self.assertIsInstance(point, gbmod.Point)
        self.assertEqual((dict(point), point.real, point.multiplicity), ({"x": 1, "y": 2}, True, 1))
        self.assertIs(point[found.ring.gens()[1]], point.coordinates["y"])
        self.assertFalse(gbmod.solve("x, x - 1"))
        self.assertFalse(gbmod.solve(CIRCLE, method="eigen").certified)
        self.assertEqual(gbmod.solve("x*(x - 1), x*(y - 2)", isolated=True).solutions, 1)

    def test_coordinates(self):
        x, y, z = gbmod.solve("x^2 = 2, y = 3, z^2 = -4", digits=20).points[-1].values()
        self.assertIsInstance(x, gbmod.Coordinate)
        self.assertEqual((x.im, x.exact, x.element), (0, None, None))
        self.assertTrue((x.re - x.radius) ** 2 < 2 < (x.re + x.radius) ** 2)
        self.assertLessEqual(x.radius, Fraction(1, 10**20))
        self.assertEqual((f"{x:.3f}", round(x, 2), float(x)), ("1.414", 1.41, 2**0.5))
        self.assertEqual((complex(z), abs(z), int(y), y.exact, bool(y)), (2j, 2, 3, 3, True))
        self.assertEqual([y + 1, 1 + y, y - 1, 1 - y, y * 2, 2 * y], [4, 4, 2, -2, 6, 6])
        self.assertEqual([y / 2, 1 / y, y**2, -y], [Fraction(3, 2), Fraction(1, 3), 9, -3])
        self.assertTrue(x < y <= 3 and y > x >= 1 and hash(y) == hash(3))
        [point] = gbmod.solve("x - w - 1", characteristic=3, algebraic="w^2 + 1").points
        self.assertEqual((str(point["x"].element), point.real), ("w + 1", None))

    def test_components(self):
        found = gbmod.decompose(
            system="x*y, x*z", nonnegative=False, test_factor=["x"], symmetric="y,z"
        )
        self.assertIsInstance(found, gbmod.Decomposition)
        plane = found.components[0]
        self.assertIsInstance(plane, gbmod.Component)
        self.assertEqual((plane.dimension, plane.degree, plane.irreducible), (2, 1, True))
        self.assertEqual((sorted(plane.free), plane.variables[0]), (["y", "z"], "x"))
        self.assertEqual((texts(plane.basis), plane.unapplied), (["x"], []))
        [curve] = gbmod.solve("x - y^2, y >= 0").components
        self.assertEqual(texts(curve.unapplied), ["y >= 0"])

        [roots] = gbmod.solve("x^2 - 2*x - 1").components
        [form] = roots.closed_forms
        self.assertIsInstance(form, gbmod.ClosedForm)
        self.assertEqual((form.variable, form.text[:4]), ("x", "x = "))
        self.assertEqual(form.numerator / form.denominator, 1)
        self.assertEqual(form.radicand / form.denominator**2, 2)
        by_roots = roots.parametrization
        self.assertIsInstance(by_roots, gbmod.Parametrization)
        [t] = by_roots.eliminant.ring.gens()
        top, bottom = by_roots.numerators["x"], by_roots.denominator
        for f in (top**2 - 2 * top * bottom - bottom**2, by_roots.form["x"] * top - t * bottom):
            self.assertTrue(gbmod.member([by_roots.eliminant], f))

    @needs("matplotlib")
    def test_plots(self):
        from matplotlib.figure import Figure

        axes = Figure().add_subplot()
        self.assertIs(gbmod.solve(CIRCLE).plot("y", "x", ax=axes), axes)
        self.assertTrue(axes.has_data())


@needs("sympy")
class SymPy(unittest.TestCase):
    def test_crossing(self):
        import sympy

        u, v = sympy.symbols("u v")
        basis = gbmod.basis([sympy.Eq(u**2, sympy.sqrt(2)), u * v - 1], order="lex")
        self.assertEqual(basis.to_sympy(), [2 * v**2 - sympy.sqrt(2), u - sympy.sqrt(2) * v])
        self.assertEqual(sympy.sympify(basis[0]), basis[0].to_sympy())
        self.assertEqual((basis[0].ring("u") / basis[0].ring("v")).to_sympy(), u / v)
        self.assertEqual(gbmod.basis([sympy.Poly(2 * u - 1, u, modulus=5)]).ring.characteristic, 5)
        [point] = gbmod.solve([u**2 - 4, 3 * v - 1, u > 0]).points
        self.assertEqual(point.to_sympy(), {u: 2, v: sympy.Rational(1, 3)})
        self.assertEqual(point[u].to_sympy(), 2)

    def test_acceleration(self):
        import sympy
        from gbmod.sympy import Acceleration, accelerate, calls, groebner

        u, v = sympy.symbols("u v")
        system = [u**2 + v**2 - 5, u * v - 2]
        wanted = sympy.groebner(system, u, v, order="grlex")
        before = calls.copy()
        self.assertEqual(groebner(system, u, v, order="grlex", prove=True, threads=1), wanted)
        with accelerate(prove=True, threads=1) as acceleration:
            self.assertIsInstance(acceleration, Acceleration)
            self.assertEqual(sympy.groebner(system, u, v, order="grlex"), wanted)
            sympy.groebner([u - 0.5], u)
        gbmod.sympy.accelerate().undo()
        sympy.groebner(system, u, v)
        self.assertEqual(calls - before, {"gbmod": 2, "sympy": 1})

    @needs("flint")
    def test_python_flint(self):
        import flint

        self.assertEqual(gbmod.solve([flint.fmpz_poly([-4, 0, 1])]).solutions, 2)


if __name__ == "__main__":
    unittest.main()
