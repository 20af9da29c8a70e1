"""The loading rules, each a function that yields findings."""
