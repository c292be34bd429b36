"""How a name is read, and how it is found in a tree."""
