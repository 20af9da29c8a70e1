"""Puts together texts of which some parts may be empty."""

from decimal import Decimal

from engine.model.display import Display


def listed(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def bracketed(text: str, *notes: str) -> str:
    return f"{text} ({listed(*notes)})" if any(notes) else text


def weight_or_blank(display: Display, kilograms: float | Decimal) -> str:
    return display.weight(kilograms) if kilograms else ""
