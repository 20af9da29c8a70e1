"""What moves or falls while driving, and how to secure it."""
