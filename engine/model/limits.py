"""The largest input that Loadbay accepts."""

MAX_BOXES = 50_000
MAX_CARGO_LINES = 10_000
MAX_FILE_BYTES = 64 * 2**20
MAX_UNPACKED_BYTES = 256 * 2**20
MAX_PLANS = 1_000
MAX_TYPES = 100  # of vehicles, and of pallets
MAX_DEVICES = 2_000  # in one load
MAX_POINTS = 100  # of one strap
MAX_DOORS = 16
MAX_OBSTACLES = 200
MAX_STOP = 1_000_000
MAX_VEHICLES = 10_000
MAX_WEIGHT = 10**9
MAX_TEXT = 2_000

# In the job's unit. In ticks, the sum of two lengths fits 32 bits and their product 64.
MAX_LENGTH = 100_000
