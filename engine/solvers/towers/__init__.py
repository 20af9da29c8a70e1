"""Shares boxes out among towers in which each box stands fully on the one below."""
