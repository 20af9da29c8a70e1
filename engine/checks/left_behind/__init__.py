"""Why boxes are not aboard."""
