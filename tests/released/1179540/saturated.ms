x,y
0
x^2*y,
x
