"""The block search: a beam over blocks, for many boxes a stop."""
