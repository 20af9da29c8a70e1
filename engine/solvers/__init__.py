"""The solver contract and registry, then one folder for each family of methods."""
