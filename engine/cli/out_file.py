"""The Loadbay file that `--out` names. Writing it loses no cargo list, and no other run's plan."""

import os
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path

from engine.formats.files import decode, naming, read_bytes, require_writable, taking_turns
from engine.formats.loadbay_reader import loads
from engine.formats.loadbay_writer import require_room_for_plans, save
from engine.formats.opening import kind_of
from engine.model import Document, InputError, Plan


class OutFile:
    """Make it before the input is read: it refuses at once what could not be written later."""

    def __init__(self, path: Path) -> None:
        require_writable(path)
        self.path = path
        data = self._read()
        if data.strip() and kind_of(data, path) != "loadbay":
            raise InputError(
                f"--out {path} is not a Loadbay file, and what it holds would be lost. "
                f"Choose another name, such as {path.with_suffix('.json')}."
            )
        self._at_first = hash(data)

    def _read(self) -> bytes:
        with naming(self.path):
            return read_bytes(self.path) if self.path.exists() else b""

    def expect_a_plan_for(self, document: Document) -> None:
        require_room_for_plans(len(document.plans) + 1, self.path)

    def add(self, document: Document, plan: Plan) -> None:
        """Writes the document with the plan last, after any that others have written meanwhile."""
        ours = replace(document, plans=(*document.plans, plan))
        with taking_turns(self.path):
            data = self._read()
            if not data or hash(data) == self._at_first:
                return save(ours, self.path)
            with suppress(InputError):
                theirs = loads(decode(data))
                if theirs.job == document.job:
                    return save(replace(theirs, plans=(*theirs.plans, plan)), self.path)
            names = (self.path.with_stem(f"{self.path.stem}-{number}") for number in count(2))
            save(ours, spare := next(name for name in names if not os.path.lexists(name)))
        raise InputError(
            f"{self.path} was changed during the search, and is left as it is. "
            f"This plan is in {spare} instead."
        )
