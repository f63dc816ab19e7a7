GroebnerBasis[{x^2 + y^2 - 5, x y - 2}, {x, y}]
