"""Icon, themes, vehicle presets, lesson texts, and the template of the page for phones."""
