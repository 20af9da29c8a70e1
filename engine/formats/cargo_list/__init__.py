"""Cargo lists as people save them. docs/cargo-lists.md says what is understood.

Bytes become sheets of cells (`sheets`), a sheet's header gives each column a meaning (`columns`),
and its rows become cargo (`rows`). `reading` joins these, and asks wherever it would have to guess.
"""
