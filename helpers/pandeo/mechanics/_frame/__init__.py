"""The frame solver: the stiffness method, with a whole member as one element."""
