"""Vehicle presets: those that come with Loadbay, and those that the user has saved.

A preset is a Loadbay file with no cargo. Its key is the file's name.
"""

import hashlib
import os
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import platformdirs

from engine.formats.files import INSTALLED, decode, read_bytes
from engine.formats.loadbay_reader import loads
from engine.formats.loadbay_writer import save
from engine.model import Document, InputError, Job, Unit, Vehicle
from engine.model.axle_loads import tare_of
from engine.model.conversion import vehicle_in_unit
from engine.model.usual_rules import with_vehicle

DEFAULT_PRESET = "20ft"


class Preset(NamedTuple):
    """`typical`: it comes with Loadbay, and its figures are those of no particular vehicle."""

    key: str
    vehicle: Vehicle
    unit: Unit
    typical: bool

    def in_unit(self, unit: Unit) -> Vehicle:
        """With papers and no tare, it takes its empty weight for one."""
        vehicle = vehicle_in_unit(self.vehicle, self.unit, unit)
        if vehicle.papers and vehicle.tare is None:
            return replace(vehicle, tare=tare_of(vehicle.papers))
        return vehicle

    def applied_to(self, job: Job) -> Job:
        """The job with this vehicle, and as many of them as it had."""
        return with_vehicle(job, replace(self.in_unit(job.unit), count=job.vehicle.count))


def user_folder() -> Path:
    """Where the user's presets, settings and autosaves are kept."""
    return Path(os.environ.get("LOADBAY_HOME") or platformdirs.user_data_dir("loadbay", False))


def presets() -> list[Preset]:
    """Smallest first, then pallets, then the user's own. A damaged file of the user's is passed over."""
    found = []
    for folder, typical in (
        (INSTALLED / "assets" / "vehicles", True),
        (user_folder() / "vehicles", False),
    ):
        for path in sorted(folder.glob("*.json"), key=lambda path: path.stem):
            with suppress(InputError):
                job = loads(decode(read_bytes(path))).job
                found.append(Preset(path.stem, job.vehicle, job.unit, typical))
    return sorted(
        found,
        key=lambda p: (0, p.vehicle.body == "pallet", p.in_unit("m").size) if p.typical else (1,),
    )


def get_preset(key: str) -> Preset:
    known = presets()
    for preset in reversed(known):
        if key.casefold() in (preset.key, preset.vehicle.name.casefold()):
            return preset
    raise InputError(
        f"There is no vehicle preset {key!r}. Choose one of {', '.join(p.key for p in known)}."
    )


def _user_path(name: str) -> Path:
    slug = re.sub(r"\W+", "-", name.casefold()).strip("-")[:40]
    return (
        user_folder()
        / "vehicles"
        / f"my-{slug}-{hashlib.sha256(name.encode()).hexdigest()[:4]}.json"
    )


def save_preset(vehicle: Vehicle, unit: Unit) -> None:
    """Saves the vehicle under its name, in place of any of the user's with that name."""
    path = _user_path(vehicle.name)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
    save(Document(Job(vehicle, unit=unit)), path)


def delete_preset(preset: Preset) -> None:
    (user_folder() / "vehicles" / f"{preset.key}.json").unlink(missing_ok=True)
