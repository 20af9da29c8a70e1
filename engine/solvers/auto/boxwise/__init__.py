"""The boxwise search: a wide beam over single boxes, for few boxes a stop."""
