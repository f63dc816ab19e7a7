with(Groebner):
F := [x^2 + y^2 - 5, x*y - 2]:
Basis(F, plex(x, y));
