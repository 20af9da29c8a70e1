"""What the words and numbers of cargo lists say."""
