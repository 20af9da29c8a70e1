from dataclasses import replace

from engine.model import to_ticks
from engine.model.pallet import standard_pallets
from tests.gui.user import press


def test_an_own_type_is_typed_in_and_a_faulty_one_is_kept_open(user):
    user.do("pallet_types")
    dialog = user.dialog()
    dialog.add_own()
    (form,) = dialog.forms
    form.name.setText("Half <b>")
    for box, text in ((form.sides[0], "600 mm"), (form.max_height, "10")):
        box.lineEdit().setText(text)
    press(dialog, "OK")
    assert "Half <b>: the max height includes the deck" in dialog.notice.label.text()
    form.max_height.lineEdit().setText("")
    press(dialog, "OK")
    (pallet,) = user.session.job.pallets
    assert (pallet.name, pallet.size[0], pallet.max_height) == ("Half <b>", to_ticks(60), None)


def test_a_type_in_use_goes_only_when_the_user_agrees(user):
    job = user.session.job
    cargo = (replace(job.cargo[0], pallet="EUR"), *job.cargo[1:])
    job = replace(job, cargo=cargo, pallets=standard_pallets(job.unit))
    assert user.session.edit_job("set up", job)
    for answer, kept in (("Cancel", 0), ("Remove, and load loose", 1)):
        user.do("pallet_types")
        dialog = user.dialog()
        user.will_answer(answer)
        press(dialog, "Remove")
        press(dialog, "OK")
        assert user.session.job.pallets == job.pallets[kept:]
        assert user.session.job.cargo[0].pallet == (None if kept else "EUR")
    user.do("undo")
    assert user.session.job == job
