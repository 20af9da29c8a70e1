"""A load as arrays, and what touches, rests on or fits beside what."""
