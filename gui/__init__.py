"""The Loadbay window."""
