"""Poses a job to the searches: boxes as kinds and blocks, the vehicle as arrays."""
