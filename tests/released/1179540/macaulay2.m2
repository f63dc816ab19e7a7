R = ZZ/101[x_1..x_2, MonomialOrder => Lex];
I = ideal(x_1^2 + x_2^2 - 5, x_1*x_2 - 2)
