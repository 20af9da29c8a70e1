from engine import solve
from engine.benchmarks.papers import huang_job
from gui.state.view.stage import Stage


def test_inside_the_method_boxes_go_in_as_the_method_placed_them(qapp):
    job = huang_job(11)
    result = solve(job, "placement", parameters={"iterations": 20})
    stage, placed = Stage(job, result.plan, result.report), [n.first for n in result.plan.notes]
    assert stage.order.tolist() == sorted(placed) != placed
    stage.set_options(overlay=True)
    stage.playback.seek(9)
    assert stage.aboard.nonzero()[0].tolist() == sorted(placed[:9])
    assert (stage.focus, stage.notes_so_far()) == (placed[8], list(result.plan.notes[:9]))
