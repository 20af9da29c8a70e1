"""The light of the plan on stage, and its words. Green waits for the check and for the securing."""

from typing import Literal

from engine.checks.report import Light
from engine.wording.summary import verdict
from gui.state.view.stage import Stage

CHECKING = "Checking the change…"
SECURING = "No rule is broken. The securing is still to come…"


def light_of(stage: Stage) -> tuple[Light | Literal["waiting"], str]:
    if stage.is_waiting:
        return "waiting", CHECKING
    if stage.secured and stage.report.light == "green":
        return "waiting", SECURING
    return stage.report.light, verdict(stage.report)
