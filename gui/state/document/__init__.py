"""The open job, its runs and its undo history."""
