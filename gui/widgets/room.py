"""The room in vehicles is given in cubic metres or feet, whatever the unit of lengths."""

from engine.model import TICKS, convert_ticks
from engine.model.display import Display


def room_unit(display: Display) -> tuple[str, int]:
    """Its name, and its size in cubic ticks."""
    if display.unit == "in":
        return "ft³", convert_ticks(12 * TICKS, "in", display.job_unit) ** 3
    return "m³", convert_ticks(TICKS, "m", display.job_unit) ** 3


def room_text(cubic_ticks: int, display: Display) -> str:
    name, size = room_unit(display)
    return f"{cubic_ticks / size:,.1f} {name}"
