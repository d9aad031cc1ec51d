# The cerise program.
