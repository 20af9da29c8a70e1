"""How a vehicle and its gauges are drawn."""
