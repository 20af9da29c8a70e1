"""Opens any file that Loadbay reads. Its content tells the kind, and its name only helps."""

from dataclasses import replace
from pathlib import Path
from typing import Literal

from engine.formats.cargo_list.files.sheets import is_workbook
from engine.formats.cargo_list.options import ListOptions
from engine.formats.cargo_list.reading import CargoList, Reading
from engine.formats.files import PathLike, decode, naming, read_bytes, unicode_encoding
from engine.formats.loadbay_reader import loads, validate_job
from engine.formats.orlib import is_orlib, read_orlib
from engine.formats.presets import DEFAULT_PRESET, Preset, get_preset
from engine.formats.unit_change import with_unit
from engine.model import Document, Job
from engine.model.usual_rules import usual_rules
from engine.wording.flag_hints import FlagHint

Kind = Literal["loadbay", "orlib", "list"]


def kind_of(data: bytes, path: PathLike) -> Kind:
    if is_workbook(data):
        return "list"
    start = (
        data[:4000].decode(unicode_encoding(data), "ignore").lstrip("\ufeff").replace("\r", "\n")
    )
    if start.lstrip().startswith("{") or Path(path).suffix.lower() == ".json":
        return "loadbay"
    return "orlib" if is_orlib(start) else "list"


def load(
    path: PathLike,
    *,
    instance: int | None = None,
    vehicle: str | None = None,
    options: ListOptions | None = None,
) -> Document:
    """Reads the Loadbay file, OR-Library file or cargo list at `path`.

    `instance` picks a problem of an OR-Library file, and `vehicle` names a preset to load into.
    `options.unit` is the unit that the job is shown in, and that of any sizes that come without one.

    >>> load("sample_instances/van-round.json").job.box_count
    51
    """
    options, name = options or ListOptions(), Path(path).stem
    preset = get_preset(vehicle) if vehicle else None
    with naming(path):
        data = read_bytes(path)
        kind = kind_of(data, path)
        if kind == "list":
            reading = CargoList(data).read(options)
            reading.require_sound()
            default = () if preset else (FlagHint.VEHICLE(preset=DEFAULT_PRESET),)
            job = list_job(reading, preset or get_preset(DEFAULT_PRESET), name)
            return Document(job, warnings=(*reading.remarks, *default))
        text = decode(data, options.encoding)
        document = (
            loads(text)
            if kind == "loadbay"
            else read_orlib(text, instance, options.unit or "cm", name)
        )
        if options.unit:
            document = with_unit(document, options.unit)
        job = preset.applied_to(document.job) if preset else document.job
        return replace(document, job=validate_job(job)) if preset or options.unit else document


def list_job(reading: Reading, preset: Preset, name: str) -> Job:
    """A list with several stops is a delivery job, and starts with the usual reach."""
    delivery = len({line.stop for line in reading.cargo}) > 1
    vehicle = preset.in_unit(reading.unit)
    name = name.encode(errors="replace").decode()
    return validate_job(
        Job(
            vehicle,
            reading.cargo,
            usual_rules(vehicle, reading.unit, delivery),
            reading.unit,
            name=name,
            stop_names=reading.stop_names,
            pallets=reading.pallets,
        )
    )
