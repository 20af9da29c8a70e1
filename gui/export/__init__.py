"""Pictures, films, the loading sheet and the page for phones. None of it needs a window."""
