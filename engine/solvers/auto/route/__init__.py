"""The route search: a wide beam over single boxes, for one box a stop."""
