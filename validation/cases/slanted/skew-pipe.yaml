# Graetz's problem: a 1 mm pipe at Re 50 and a Peclet number of 5,000, with 20 mm of isothermal wall. It runs along [1, $y, $z].
# The ends are trimmed normal to x by two blocks that touch nothing else.
