from engine import Rules
from engine.solvers.auto.kernels import columns as c
from tests.engine.solvers.auto.kernels.loading import Loading, holds


def supported_spaces(seed):
    loading, bridges = Loading(seed, Rules()), 0
    for _ in loading.steps():
        spaces = loading.spaces
        assert all(loading.is_empty(space) and loading.stands(space) for space in spaces)
        for box in filter(loading.stands, loading.empty_places()):
            assert any(holds(space, box) and space[c.Z0] == box[2] for space in spaces)
            bridges += box[2] > 0 and len(set(loading.under(box).flat)) > 1
    return bridges


def test_spaces_are_just_where_a_box_would_stand_also_across_level_tops(with_bounds_checks):
    assert sum(with_bounds_checks(supported_spaces, seed) for seed in range(20)) > 20
