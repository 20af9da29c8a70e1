"""Pictures, films and the loading sheet. None of it needs a window."""
