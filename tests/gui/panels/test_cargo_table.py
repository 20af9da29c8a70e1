from gui.panels.cargo_table import HEIGHT
from tests.gui.user import press


def test_an_added_line_keeps_its_height_vertical(user):
    press(user.space.cargo, "Add")
    model = user.space.cargo.table.rows
    model.setData(model.index(model.rowCount() - 1, HEIGHT), "144")
    line = user.session.job.cargo[-1]
    assert line.upright == (False, False, True)
    assert {way[2] for way in line.orientations} == {1_440_000}
