"""The forms for the vehicles and the rules."""
