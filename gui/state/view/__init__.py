"""What a 3D view shows, and at which moment."""
