"""The text over the picture."""
