R.<x,y> = PolynomialRing(QQ, order='lex')
I = R.ideal(x^2 + y^2 - 5, x*y - 2)
I.groebner_basis()
