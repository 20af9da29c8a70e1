"""What the goals work with: it turns what a search packed into a plan that the checker passes."""
