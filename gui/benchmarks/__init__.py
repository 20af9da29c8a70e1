"""Measures the window against bare Qt and PyVista: `python -m gui.benchmarks`."""
