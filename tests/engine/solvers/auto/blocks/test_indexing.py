from engine.solvers.auto.blocks.indexing import usable_lengths


def test_with_few_sides_the_usable_length_is_their_longest_row():
    assert usable_lengths([3, 5], 12, 9).tolist() == [0, 0, 0, 3, 3, 5, 6, 6, 8, 9]


def test_with_many_sides_a_short_gap_loses_more_than_a_long_one():
    usable = usable_lengths(list(range(20, 121)), 12, 300)
    assert usable[19] == 0
    assert 25 - usable[25] > 60 - usable[60] > 300 - usable[300] >= 0
