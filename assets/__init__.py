"""Icon, themes, vehicle presets and lesson texts."""
