"""HAGC's parameters with the thesis's defaults filled in."""

from typing import NamedTuple

from engine.model import Job
from engine.solvers.hagc import HagcParameters

# Tables 3 and 4, by number of box types: standard value, tabu tenure, iterations, ω.
WITHOUT_KITS = {
    3: (79, 23, 50, 3), 5: (78, 37, 50, 1), 8: (77, 45, 50, 1), 10: (76, 50, 60, 1),
    12: (75, 55, 60, 1), 15: (74, 57, 60, 1), 20: (73, 61, 70, 1),
}  # fmt: skip
WITH_KITS = {
    3: (79, 20, 40, 2), 5: (78, 33, 50, 1), 8: (77, 47, 50, 1), 10: (76, 47, 50, 1),
    12: (75, 45, 60, 1), 15: (74, 57, 60, 1), 20: (73, 57, 70, 1),
}  # fmt: skip


class Settings(NamedTuple):
    standard_value: float
    tenure: int
    iterations: int
    omega: int


def settings_for(job: Job, types: int, given: HagcParameters) -> Settings:
    table = WITH_KITS if job.rules.kits else WITHOUT_KITS
    standard_value, tenure, iterations, omega = table[min(table, key=lambda row: abs(row - types))]
    return Settings(
        (standard_value if given.standard_value is None else given.standard_value) / 100,
        tenure if given.tabu_tenure is None else given.tabu_tenure,
        iterations if given.iterations is None else given.iterations,
        omega if given.omega is None else given.omega,
    )
