"""Ways to run solvers: in this process, in a worker process, or on many machines."""
