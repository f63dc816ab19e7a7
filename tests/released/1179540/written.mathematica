(* status: checked *)
(* order lex, characteristic 0 *)
vars = {x, y};
G = {
  y^4 - 5*y^2 + 4,
  2*x + y^3 - 5*y};
