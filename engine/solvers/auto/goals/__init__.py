"""The strategy for each goal: which loads to ask the searches for, and when to stop."""
