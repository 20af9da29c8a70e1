"""The 3D view and the bars round it."""
