"""The parts of the main window. They talk to the state, never to each other."""
