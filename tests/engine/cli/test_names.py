"""Users' names in what the commands print."""

import re
from dataclasses import replace

from engine import Document, save
from tests.fleets import mixed_fleet


def test_every_right_to_left_name_is_isolated_from_the_figures_beside_it(cli):
    job, plan = mixed_fleet()
    cargo = tuple(replace(line, name="מקרר", quantity=line.quantity + 1) for line in job.cargo)
    job = replace(job, cargo=cargo, vehicle=replace(job.vehicle, name="משאית"))
    save(Document(job, (plan,)), "plan.json")
    _, said = cli("check", "plan.json")
    assert ("1 box of \u2068מקרר\u2069" in said, "2  \u2068משאית\u2069 " in said) == (True, True)
    assert not re.search("[\u0590-\u05ff]", re.sub("\u2068.*?\u2069", "", said))
