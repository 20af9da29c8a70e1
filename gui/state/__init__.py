"""What is open, shown, selected and running. There are no widgets here."""
