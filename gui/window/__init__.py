"""The main window: how it starts, its menus, where its panels go, and what it remembers."""
