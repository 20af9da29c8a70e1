"""Gives each column of a sheet its meaning. `layout` leads."""
