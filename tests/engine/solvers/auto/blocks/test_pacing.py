import math

from engine.solvers.auto.blocks.pacing import Pacing


def completions(pacing, to_come):
    width, branch = pacing.shape(to_come)
    return width * (branch - 1)


def test_late_levels_get_more_completions():
    pacing = Pacing(100, False, 0.0, math.inf)
    assert completions(pacing, 1.0) < 100 < completions(pacing, 0.1)


def test_without_a_deadline_the_clock_has_no_say():
    quick, slow = Pacing(100, False, 0.0, math.inf), Pacing(100, False, 0.0, math.inf)
    quick.record(50, 20, 0.001)
    slow.record(50, 20, 1000.0)
    assert quick.shape(0.5) == slow.shape(0.5)


def test_a_pass_that_is_too_wide_narrows_to_end_by_its_deadline():
    pacing, now, levels = Pacing(1000, False, 0.0, 3.0), 0.0, 40
    for level in range(levels):
        made = completions(pacing, 1 - level / levels)
        now += made * 1e-3 * (1 - level / levels)
        pacing.record(made, levels - level - 1, now)
    assert 2.5 < now < 3.0


def test_an_even_pass_keeps_its_shape():
    pacing = Pacing(16, True, 0.0, 1.0)
    pacing.record(16, 20, 0.99)
    assert pacing.shape(1.0) == pacing.shape(0.1) == (4, 4)
