"""What the crew must know to load a group, as values. `engine.wording.loading` has the words."""

from typing import Literal, NamedTuple

from engine.checks.report import NO_DOOR
from engine.model import Cargo, Side, Triple
from engine.steps.groups import Group
from engine.steps.places import Place, Places

Stance = Literal["as listed", "flat", "on end", "on the side"]


class Instruction(NamedTuple):
    """`door` is None if none lets the boxes in. Only a group on a pallet has `layers`."""

    group: Group
    line: Cargo
    stance: Stance
    places: list[Place]
    layers: list[int]
    door: Side | None

    @property
    def landmarks(self) -> list[int]:
        """The single groups by which the crew finds the place."""
        return [place.groups[0] for place in self.places if len(place.groups) == 1]


def instruction(group: Group, places: Places) -> Instruction:
    stowage, door = places.grouping.stowage, places.grouping.entries[group.first]
    line = stowage.cargo[group.first]
    side = None if door == NO_DOOR else stowage.job.vehicle.doors[door].side
    stance = _stance(group.grids[0].size, line)
    return Instruction(group, line, stance, places.of(group), places.layers(group), side)


def _stance(size: Triple, line: Cargo) -> Stance:
    if size[2] == line.size[2]:
        return "as listed"
    if size[2] == min(size):
        return "flat"
    return "on end" if size[2] == max(size) else "on the side"
