"""Builds pallets, and then has the goals load them as boxes."""
