"""The means of drawing, which know nothing of cargo."""
