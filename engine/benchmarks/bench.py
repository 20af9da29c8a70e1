"""What every suite is built from: runs shared out on an executor, and tables of their figures."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

from engine.formats.files import make_folder
from engine.formats.loadbay_writer import save
from engine.model import Document, InputError, Job
from engine.model.errors import ProgramError
from engine.running.executor import open_executor
from engine.running.messages import Request
from engine.running.solve import Result, solve


class Table(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str | int | float | None]]
    remark: str = ""


def _solved(request: Request) -> Result:
    result = solve(**vars(request))
    if result.failure:
        raise ProgramError(f"{request.job.name}: {result.failure}")
    return Result(replace(result.plan, notes=()), result.report)


@dataclass
class Bench:
    """The options of one benchmark. `unsound` counts plans that broke a rule they were meant to keep."""

    problems: int | None = None
    first: int = 1
    time: float | None = None
    seed: int = 1
    workers: int | None = None
    jobs: int = 1
    scheduler: str | None = None
    data: Path | None = None
    peer: str | None = None
    out: Path | None = None
    on_progress: Callable[[float, str], object] = lambda share, text: None
    unsound: int = 0
    _saved: int = 0

    def numbers(self, default: int, last: int = 10**6) -> range:
        return range(min(self.first, last), min(self.first + (self.problems or default), last + 1))

    def find(self, pattern: str) -> list[Path]:
        found = sorted(self.data.rglob(pattern)) if self.data else []
        if not found:
            raise InputError(
                f"This suite needs {pattern}. Name the folder that holds it with --data."
            )
        return found

    def run(
        self,
        jobs: Iterable[Job],
        solver: str,
        time: float | None = None,
        workers: int | None = None,
        may_break: bool = False,
        securing: float = 0,
        **parameters: Any,
    ) -> list[Result]:
        """Most suites compare packings, and so leave the securing out."""
        limits = self.time or time, self.seed, self.workers or workers
        requests = [Request(job, solver, *limits, parameters, securing=securing) for job in jobs]
        results: list[Result] = []
        if self.out:
            make_folder(self.out)
        with open_executor(self.scheduler, self.jobs) as (executor, _):
            for request, future in [
                (request, executor.submit(_solved, request)) for request in requests
            ]:
                self.on_progress(len(results) / len(requests), f"{solver}: {request.job.name}")
                results.append(future.result())
                self.unsound += not (may_break or results[-1].report.ok)
                self._save(request.job, results[-1])
        return results

    def _save(self, job: Job, result: Result) -> None:
        if self.out:
            self._saved += 1
            name = re.sub(r"\W+", "-", f"{self._saved:04} {result.plan.solver} {job.name}")
            save(Document(job, (result.plan,)), self.out / f"{name}.json")


def fill(results: Sequence[Result]) -> float:
    return fmean(result.report.fill for result in results)


def seconds(results: Sequence[Result]) -> float:
    return fmean(result.plan.seconds or 0 for result in results)


def sound(results: Sequence[Result]) -> str:
    return f"{sum(result.report.ok for result in results)}/{len(results)}"


def span(numbers: range) -> str:
    return f"{numbers[0]}–{numbers[-1]}"
