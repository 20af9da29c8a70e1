"""What the overlays show is true."""

from dataclasses import replace

import pytest

from engine import br_job, delivery_job, solve
from engine.benchmarks.generators import NO_GRAVITY, spread_job
from engine.benchmarks.papers import hu_job, huang_job
from tests.support import bounds, holds, overlap, solve_briefly


def of_kind(note, *kinds):
    return [shape for shape in note.shapes if shape.kind in kinds]


@pytest.mark.parametrize(
    ("solver", "side_door"), [("subvolume", False), ("subvolume", True), ("sbip", False)]
)
def test_the_chosen_subvolume_holds_the_box_and_free_ones_are_empty(solver, side_door):
    plan = solve(delivery_job(7, 45, side_door=side_door), solver, parameters={"runs": 50}).plan
    boxes = plan.loads[0].boxes
    placed = [note.first for note in plan.notes]
    assert sorted(placed) == list(range(len(boxes)))
    for k, note in enumerate(plan.notes):
        (chosen,) = of_kind(note, "chosen")
        assert holds(chosen, boxes[note.first])
        assert not any(overlap(space, boxes[step]) for space in note.shapes for step in placed[:k])
    assert any(of_kind(note, "hidden") for note in plan.notes) == (solver == "subvolume")


def test_a_trimmed_part_is_hidden_by_the_box_just_loaded():
    plan = solve(delivery_job(7, 45), "subvolume", parameters={"runs": 50}).plan
    for note in plan.notes:
        low, high = bounds(plan.loads[0].boxes[note.first])
        for start, end in map(bounds, of_kind(note, "hidden")):
            assert (
                end[0] <= low[0] and low[1] <= start[1] < end[1] <= high[1] and start[2] < high[2]
            )


@pytest.mark.parametrize(
    "job",
    [
        br_job(4, 45),
        replace(br_job(4, 45), rules=NO_GRAVITY),
        spread_job(2, 45),
        delivery_job(7, 45),
    ],
    ids=range(4),
)
def test_autos_blocks_hold_their_boxes_and_its_spaces_are_empty(job):
    plan = solve_briefly(job).plan
    boxes = plan.loads[0].boxes
    assert [step for note in plan.notes for step in range(note.first, note.last + 1)] == list(
        range(len(boxes))
    )
    assert any(of_kind(note, "space") for note in plan.notes)
    for note in plan.notes:
        assert all(
            holds(of_kind(note, "block")[0], box) for box in boxes[note.first : note.last + 1]
        )
        assert not any(
            overlap(space, box)
            for space in of_kind(note, "space")
            for box in boxes[: note.last + 1]
        )


def test_hagcs_strips_hold_the_boxes_and_its_cuts_go_through_none():
    result = solve(br_job(4, 45), "hagc")
    boxes = result.plan.loads[0].boxes
    for note in result.plan.notes:
        (wall,) = of_kind(note, "wall")
        assert len(of_kind(note, "candidate")) <= 3
        assert all(holds(wall, strip) for strip in of_kind(note, "strip"))
        assert all(
            any(holds(strip, box) for strip in of_kind(note, "strip"))
            for box in boxes[note.first : note.last + 1]
        )
        assert not any(overlap(cut, box) for cut in of_kind(note, "cut") for box in boxes)
    current, best = (
        [s.y for s in result.samples if s.series == f"wall 1 {name}"]
        for name in ("current", "best")
    )
    assert best == [max(current[: k + 1]) for k in range(len(current))]


def test_placement_takes_one_of_its_candidate_corners():
    plan = solve(huang_job(11), "placement", parameters={"iterations": 100}).plan
    assert sum(bool(of_kind(note, "corner")) for note in plan.notes) > len(plan.notes) * 0.9
    for note in plan.notes:
        (chosen,), box, corners = (
            of_kind(note, "chosen"),
            plan.loads[0].boxes[note.first],
            of_kind(note, "corner"),
        )
        assert (chosen.position[:2], chosen.size) == (box.position[:2], box.size)
        assert not corners or chosen.position == corners[-1].position


def test_every_cell_of_the_grid_is_solved_or_pruned_once():
    result = solve(hu_job(1), "decomposition", parameters={"generations": 100})
    cells = [sample for sample in result.samples if sample.series.startswith("cell")]
    solved = sum(sample.series == "cell solved" for sample in cells)
    assert len({(sample.x, sample.y) for sample in cells}) == len(cells)
    assert result.plan.message == f"{solved} subproblems solved and {len(cells) - solved} pruned."
