"""Cargo lists as people save them. docs/cargo-lists.md says what is understood.

Bytes become sheets of cells (`sheets`). A sheet's headings and values give each column a meaning
(`layout`), and its rows become cargo (`rows`). `reading` joins these, and asks wherever it would
have to guess.

A new meaning needs its words in `words`, its name and its rule in `vocabulary`, and a field of
`Row` that `rows` fills and `lines` hands to the cargo. For a yes-or-no column about handling, that
field is one of `Care`, and an entry in `handling.FLAGS` has it filled. `care_cells` reads
the other columns on handling, and `pallets` tells cartons for a pallet from loaded pallets.
"""
