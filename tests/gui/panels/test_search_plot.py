"""What the plot of a search shows."""

from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Result, check
from engine.checks import objective
from engine.solvers.context import Sample
from gui.panels.search_plot import SearchPlot
from tests.gui.fleets import JOB, PLAN


def test_without_prices_the_plot_gives_room_in_cubic_metres_or_feet(user):
    van, truck = (replace(own, cost=Decimal(0)) for own in (JOB.vehicle, *JOB.fleet))
    job = replace(JOB, vehicle=van, fleet=(truck,))
    report = check(job, PLAN)
    samples = (Sample("best", 1, objective(job, report)),)
    user.session.add_run(Result(PLAN, report, samples=samples), job, adopt_job=True)
    panel = SearchPlot(user.session, user.solving)
    for unit, label, room in (("mm", "Room, m³", 33.38), ("in", "Room, ft³", 1178.8)):
        user.stage.set_options(unit=unit)
        assert panel.plot.getAxis("left").labelText == label
        assert panel.plot.listDataItems()[0].getData()[1][0] == pytest.approx(room, rel=1e-4)
