"""2D views as plain shapes. The sheet paints them, and the phone's page writes them as SVG."""
