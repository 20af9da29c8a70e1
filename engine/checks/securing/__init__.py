"""Chooses the bars, straps, nets and fillers for a load, and says when each can be fitted."""
