"""What the commands of the menus do."""
