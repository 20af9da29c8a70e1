"""Turns what the engine finds into whole sentences, with named places, ready for gettext."""
