"""gbmod under SymPy."""

import importlib
import random
import unittest

import gbmod.sympy
import sympy
from gbmod.sympy import accelerate, calls
from sympy.polys.orderings import ProductOrder, grlex, lex

x, y, z, a, b = sympy.symbols("x y z a b")


class UnderSympy(unittest.TestCase):
    def test_an_old_field_of_fractions_is_left_to_sympy(self):
        system, domain = [a * x**2 + y, 3 * b * x * y - 1], sympy.QQ.old_frac_field(a, b)
        wanted = sympy.groebner(system, x, y, domain=domain)
        self.assertEqual(gbmod.sympy.groebner(system, x, y, domain=domain), wanted)

    def test_the_same_basis_in_every_domain(self):
        generator = random.Random(1)
        monomials = [1, x, y, x * y, x**2, y**2]
        for extra, keywords in [
            (3, {}),
            (sympy.Rational(2, 3), {"polys": True}),
            (5, {"modulus": 7}),
            (a, {}),
            (a / (b + 1), {}),
            (a, {"domain": sympy.GF(5).frac_field(a)}),
            (sympy.I, {}),
            (sympy.I / 2, {}),
            (sympy.sqrt(2) / 3, {"extension": True}),
        ]:
            for order in ("lex", "grlex", "grevlex"):
                system = [
                    sum(
                        m * generator.choice([1, -2, extra]) for m in generator.sample(monomials, 3)
                    )
                    + extra * x
                    for _ in range(2)
                ]
                before = calls["gbmod"]
                wanted = sympy.groebner(system, x, y, order=order, **keywords)
                found = [gbmod.sympy.groebner(system, x, y, order=order, **keywords)]
                with accelerate(prove=True):
                    found.append(sympy.groebner(system, x, y, order=order, **keywords))
                self.assertEqual(calls["gbmod"], before + 2)
                for basis in found:
                    self.assertIsInstance(basis, sympy.GroebnerBasis)
                    if "domain" in keywords:
                        # SymPy has no one form for a fraction modulo p.
                        self.assertFalse(
                            any(f - g for f, g in zip(basis.polys, wanted.polys, strict=True))
                        )
                    else:
                        self.assertEqual((basis, repr(basis)), (wanted, repr(wanted)))

    def test_the_rest_goes_to_sympy(self):
        by_first_variable = ProductOrder((lex, lambda m: m[:1]), (grlex, lambda m: m[1:]))
        for system, keywords in [
            ([x**2 - 0.5, x * y - 1], {}),
            ([x**2 - sympy.sqrt(2), x * y - 1], {}),
            ([x**2 - y, x * y], {"order": by_first_variable}),
            ([x**2 - y, x * y], {"modulus": 2**89 - 1}),
        ]:
            before = calls["gbmod"]
            wanted = sympy.groebner(system, x, y, **keywords)
            self.assertEqual(gbmod.sympy.groebner(system, x, y, **keywords), wanted)
            with accelerate():
                self.assertEqual(sympy.groebner(system, x, y, **keywords), wanted)
            self.assertEqual(calls["gbmod"], before)

    def test_it_lasts_as_long_as_asked(self):
        def served():
            before = calls["gbmod"]
            self.assertEqual(len(sympy.solve([x**2 + y**2 - 5, x * y - 2])), 4)
            return calls["gbmod"] > before

        self.assertFalse(served())
        for_good = accelerate()
        with accelerate():
            self.assertTrue(served())
        self.assertTrue(served())
        for_good.undo()
        self.assertFalse(served())

    def test_the_tests_that_ship_with_sympy(self):
        for name, prefixes, least in [
            ("polys.tests.test_groebnertools", ("test_",), 30),
            ("solvers.tests.test_polysys", ("test_",), 30),
            ("polys.tests.test_polytools", ("test_groebner", "test_fglm", "test_Groebner"), 15),
        ]:
            before = calls["gbmod"]
            with accelerate():
                for key, test in vars(importlib.import_module(f"sympy.{name}")).items():
                    if key.startswith(prefixes) and callable(test):
                        with self.subTest(key):
                            test()
            self.assertGreaterEqual(calls["gbmod"] - before, least, name)
