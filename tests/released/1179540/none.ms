x,y
0
x,
x-1
