"""Every benchmark suite, by name."""

from collections.abc import Callable, Iterator

from engine.benchmarks import (
    auto_suites,
    everyday_suite,
    fit_suite,
    mix_suite,
    pallet_suite,
    paper_suites,
    road_suite,
    scale_suite,
)
from engine.benchmarks.bench import Bench, Table

SUITES: dict[str, Callable[[Bench], Iterator[Table]]] = {
    "home-delivery": paper_suites.home_delivery,
    "hagc": paper_suites.hagc,
    "min-length": paper_suites.min_length,
    "exact": paper_suites.exact,
    "everyday": everyday_suite.everyday,
    "road": road_suite.road,
    "auto-delivery": auto_suites.delivery,
    "dense": auto_suites.dense,
    "dense-all": auto_suites.all_dense,
    "supported": auto_suites.supported,
    "supported-crew": auto_suites.supported_with_crew,
    "stops": auto_suites.stops,
    "spread": auto_suites.spread,
    "auto-length": auto_suites.length,
    "fleet": auto_suites.fleet,
    "mix": mix_suite.mix,
    "pallets": pallet_suite.pallets,
    "routes": auto_suites.routes,
    "known-to-fit": fit_suite.known_to_fit,
    "scale": scale_suite.scale,
}
