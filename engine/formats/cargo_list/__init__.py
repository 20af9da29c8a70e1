"""Cargo lists as people save them. docs/cargo-lists.md says what is understood.

Bytes become sheets of cells (`files`). A sheet's headings and values give each column a meaning
(`columns`), and its rows become cargo, which is held against the list's own figures (`rows`).
`reading` joins these, and asks wherever it would have to guess.

A new meaning needs its words in `language.words`, its name and its rule in `language.vocabulary`,
and a field of `Row` that `rows.rows` fills and `rows.lines` hands to the cargo. For a yes-or-no
column about handling, that field is one of `Care`, and an entry in `columns.handling.FLAGS` has it
filled. `rows.care_cells` reads the other columns on handling.
"""
