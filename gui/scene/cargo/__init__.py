"""How boxes are drawn, and what is shown about them."""
