"""What the plot of a search shows."""

from dataclasses import replace
from decimal import Decimal

from engine import Result, check
from engine.checks import objective
from engine.solvers.context import Sample
from engine.wording.solvers import Series
from gui.panels.solver.search_plot import SearchPlot
from tests.gui.fleets import JOB, PLAN


def test_without_prices_the_plot_counts_vehicles(user):
    van, truck = (replace(own, cost=Decimal(0)) for own in (JOB.vehicle, *JOB.fleet))
    job = replace(JOB, vehicle=van, fleet=(truck,))
    report = check(job, PLAN)
    samples = (Sample(Series.BEST(), 1, objective(job, report)),)
    user.session.add_run(Result(PLAN, report, samples=samples), job, adopt_job=True)
    panel = SearchPlot(user.session, user.solving)
    assert panel.plot.getAxis("left").labelText == "Vehicles"
    assert panel.plot.listDataItems()[0].getData()[1][0] == report.vehicles


def test_each_wall_has_a_plot_of_its_own(user):
    samples = tuple(
        Sample(kind(wall=wall), 0, 10 * wall, f"of wall {wall}")
        for wall in (1, 2)
        for kind in (Series.WALL_CURRENT, Series.WALL_BEST)
    )
    user.session.add_run(Result(PLAN, check(JOB, PLAN), samples=samples), JOB, adopt_job=True)
    panel = SearchPlot(user.session, user.solving)
    panel.choice.setCurrentText("Wall 2: tabu search")
    panel.choice.activated.emit(1)
    assert [item.getData()[1][0] for item in panel.plot.listDataItems()] == [20, 20]
