"""Choosing a solver, following its runs, and the lessons."""
