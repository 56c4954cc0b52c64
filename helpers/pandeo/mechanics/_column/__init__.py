"""The solvers of the model column and of the general method, and the two ways in which a column fails."""

INSTABILITY, SECTION = "instability", "section"
