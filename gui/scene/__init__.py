"""Turns a stage into VTK actors and labels, for the window and the exports alike."""
