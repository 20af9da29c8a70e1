"""Compiled geometry and rules that both searches share."""
