"""Solver runs: single ones, sweeps, lessons and Find a vehicle."""
