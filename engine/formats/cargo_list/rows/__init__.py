"""Turns the rows of a sheet into lines of cargo, and checks them. `rows` leads."""
