"""What the window remembers from one day to the next."""

from typing import Any, get_args

from PySide6.QtCore import QSettings

from engine.formats.presets import user_folder
from engine.model import Unit
from engine.model.display import WeightUnit
from gui.state.stage import Colouring

# The options of the stage that are kept, and what each may be.
KEPT_OPTIONS = {
    "unit": get_args(Unit),
    "weight_unit": get_args(WeightUnit),
    "colouring": get_args(Colouring),
}


def open_settings() -> QSettings:
    return QSettings(str(user_folder() / "settings.ini"), QSettings.Format.IniFormat)


def kept_options(settings: QSettings) -> dict[str, Any]:
    return {
        key: settings.value(key)
        for key, allowed in KEPT_OPTIONS.items()
        if settings.value(key) in allowed
    }
