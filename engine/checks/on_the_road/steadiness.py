"""The checker's advice on the road: what may be harmed, the voids, and what is not strong enough."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road.strength import Strength
from engine.checks.on_the_road.trouble import MOST_BODIES, Trouble, trouble_of
from engine.checks.report import BoxRef, Finding, Flags, Hazard
from engine.model import Rule
from engine.wording.figures import Kilograms, Listing, Stops
from engine.wording.findings import Fault, Toward

ON_THE_ROAD = (Rule.TOPPLING, Rule.VOIDS, Rule.STRENGTH)
MOST_IN_A_FLEET = 60_000  # boxes times legs


class Steadiness(NamedTuple):
    advice: list[Finding]
    hazards: list[Hazard]
    mats: list[BoxRef]


def steadiness(stowage: Stowage, vehicles: int = 1) -> Steadiness:
    """Each kind of trouble is one finding, with the load's own securing in place."""
    if not stowage.count:
        return Steadiness([], [], [])
    trouble = trouble_of(stowage, min(MOST_BODIES, MOST_IN_A_FLEET // vehicles))
    harmed, unheld = trouble.harmed[:, 0], trouble.strength.unheld[:, 0] > 0
    advice = [
        finding(stowage, trouble, rows)
        for finding, rows in (
            (_harm, harmed),
            (_weakness, unheld),
            (_void, trouble.voids[:, 0] > 0),
        )
        if rows.any()
    ]
    mats = [BoxRef(stowage.index, step) for step in _steps(trouble, _on_mats(trouble))]
    return Steadiness(advice, list(_hazards(stowage, trouble, harmed | unheld)), mats)


def _steps(trouble: Trouble, rows: Flags) -> list[int]:
    return np.unique(trouble.pushed.step[rows]).tolist()


def _hazards(stowage: Stowage, trouble: Trouble, rows: Flags) -> Iterator[Hazard]:
    pushed = trouble.pushed
    for scene in np.unique(pushed.scene[rows]).tolist():
        (leg, way), steps = divmod(scene, 4), _steps(trouble, rows & (pushed.scene == scene))
        push = pushed.pushes[way]
        yield Hazard(stowage.index, stowage.route[leg - 1], push.axis, push.sign, tuple(steps))


def _where(stowage: Stowage, trouble: Trouble, rows: Flags) -> tuple[list[int], dict[str, object]]:
    """The boxes, and the figures that name them, their directions and their legs."""
    pushed, steps = trouble.pushed, _steps(trouble, rows)
    ways = (pushed.pushes[way].toward for way in np.unique(pushed.way[rows]).tolist())
    return steps, {
        "box": stowage.name(steps[0])._replace(more=len(steps) - 1),
        "direction": Listing([Toward[way.upper()]() for way in ways]),
        "stops": Stops(stowage.route[leg - 1] for leg in np.unique(pushed.leg[rows]).tolist()),
    }


def _harm(stowage: Stowage, trouble: Trouble, rows: Flags) -> Finding:
    steps, figures = _where(stowage, trouble, rows)
    fault = Fault.TOPPLES_ON_LEGS if len(stowage.job.stops) > 1 else Fault.TOPPLES
    return stowage.finding(Rule.TOPPLING, fault, steps, **figures)


def _weakness(stowage: Stowage, trouble: Trouble, rows: Flags) -> Finding:
    """It names the leg and the direction in which bracing would have to take most."""
    pushed, strength = trouble.pushed, trouble.strength
    forces = np.bincount(pushed.scene, strength.passed[:, 0] * strength.on_devices * rows)
    worst = rows & (pushed.scene == forces.argmax())
    figures = _where(stowage, trouble, worst)[1] | {
        "weight": Kilograms(round(strength.passed[worst, 0].sum())),
        "force": int(-(-forces.max() // 10) * 10),
    }
    steps = list(dict.fromkeys([*_steps(trouble, worst), *_steps(trouble, rows)]))
    return stowage.finding(Rule.STRENGTH, Fault.NOT_HELD, steps, **figures)


def _void(stowage: Stowage, trouble: Trouble, rows: Flags) -> Finding:
    steps, figures = _where(stowage, trouble, rows)
    limit = "6 in" if stowage.job.unit == "in" else "15 cm"
    return stowage.finding(Rule.VOIDS, Fault.VOID, steps, box=figures["box"], limit=limit)


def _on_mats(trouble: Trouble) -> Flags:
    """The lashed rows whose straps are too few for a bare floor, where nothing else makes up for it."""
    pushed, held = trouble.pushed, trouble.held
    if not (held.is_lashed.any() and trouble.strength.ratings.mats):
        return np.zeros(pushed.count, bool)
    bare = Strength(pushed, held, trouble.play, mats=False)
    worse = pushed.scene[(bare.unheld > trouble.strength.unheld)[:, 0]]
    return np.isin(pushed.scene, worse) & held.is_lashed[:, 0] & (bare.passed[:, 0] > 0)
