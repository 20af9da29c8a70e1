"""What is said of the plan on show."""
