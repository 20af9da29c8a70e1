"""What the plot of a search shows."""

from dataclasses import replace
from decimal import Decimal

from engine import Result, check
from engine.checks import objective
from engine.solvers.context import Sample
from gui.panels.solver.search_plot import SearchPlot
from tests.gui.fleets import JOB, PLAN


def test_without_prices_the_plot_counts_vehicles(user):
    van, truck = (replace(own, cost=Decimal(0)) for own in (JOB.vehicle, *JOB.fleet))
    job = replace(JOB, vehicle=van, fleet=(truck,))
    report = check(job, PLAN)
    samples = (Sample("best", 1, objective(job, report)),)
    user.session.add_run(Result(PLAN, report, samples=samples), job, adopt_job=True)
    panel = SearchPlot(user.session, user.solving)
    assert panel.plot.getAxis("left").labelText == "Vehicles"
    assert panel.plot.listDataItems()[0].getData()[1][0] == report.vehicles
