"""Reads and writes whole files: within the size limit, in any Unicode form, and atomically."""

import codecs
import errno
import os
import shutil
import stat
import tempfile
import time
import uuid
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

from engine.model import InputError
from engine.model.limits import MAX_FILE_BYTES
from engine.wording.language import N_
from engine.wording.phrases import Kind, Phrase

PathLike = str | os.PathLike[str]

# The folder with `assets` and `sample_instances`. They are not found by importing them, because a
# module of the user's with the same name would come first.
INSTALLED = Path(__file__).resolve().parents[2]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
ANY_WRITE_BIT = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH  # an administrator heeds it too
LOCK_SECONDS = 60
TOO_LARGE = f"larger than the limit of {MAX_FILE_BYTES // 2**20} MB"
IN_USE = (
    "it is open in another program, such as a spreadsheet or a viewer, or it is read-only. "
    "Close it there and try again, or choose another name. The file is as it was."
)


class _Placed(Kind):
    ERROR = N_("{place}: {cause}")


@contextmanager
def placing(place: str) -> Iterator[None]:
    """Puts the place before the message of any input error."""
    try:
        yield
    except InputError as error:
        error.args = (_Placed.ERROR(place=place, cause=str(error)),)
        raise


def naming(path: PathLike) -> AbstractContextManager[None]:
    return placing(Path(path).name)


def unnamed(error: Exception, path: Path) -> Exception:
    """The error as it was before `naming`, for a table that names the file already."""
    match error.args:
        case [Phrase(kind=_Placed.ERROR, figures=figures)] if figures["place"] == path.name:
            return InputError(figures["cause"])
    return error


def read_bytes(path: PathLike) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror} ({path})") from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"the file is {TOO_LARGE}")
    return data


def stamp_of(path: Path) -> tuple[int, int] | None:
    """It changes when the file does. None if there is no such file."""
    with suppress(OSError):
        return (facts := path.stat()).st_mtime_ns, facts.st_size
    return None


def unicode_encoding(data: bytes) -> str:
    """The encoding that a byte-order mark names, or that the zero bytes show. Otherwise UTF-8."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 16 and min(even, odd) < max(even, odd) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text, with no byte-order mark and with every kind of line end as a line feed."""
    encoding = encoding or unicode_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(f"line {line} is not {encoding.upper()} text. Save it as UTF-8.") from None
    except (LookupError, UnicodeError):
        raise InputError(f"{encoding!r} is not a known text encoding") from None
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").rstrip("\x1a\x00")


def _swap_in(scratch: Path, target: Path) -> None:
    """Windows says only "Access is denied" of a file that another program holds open."""
    try:
        scratch.replace(target)
    except OSError as error:
        if target.exists() and (isinstance(error, PermissionError) or error.errno == errno.EBUSY):
            raise OSError(error.errno, IN_USE) from None
        raise


@contextmanager
def _scratch_for(path: PathLike) -> Iterator[tuple[Path, Path]]:
    """An empty file, and the real file that it may replace. It is gone afterwards."""
    target = Path(os.path.realpath(path))
    scratch = target.parent / f".{uuid.uuid4().hex[:12]}{target.suffix}"
    try:
        with suppress(FileNotFoundError):
            mode = target.stat().st_mode
            if not stat.S_ISREG(mode):
                raise OSError(0, "it is not an ordinary file")
            if not (mode & ANY_WRITE_BIT and os.access(target, os.W_OK)):
                raise OSError(0, "it is read-only")
        if not target.parent.exists():
            raise OSError(0, "it must be a file in a folder that exists")
        scratch.touch(exist_ok=False)
        yield scratch, target
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            scratch.chmod(stat.S_IRUSR | stat.S_IWUSR)  # Windows deletes no read-only file
        with suppress(OSError):
            scratch.unlink()


def require_writable(path: PathLike) -> None:
    """Refuses, before the work that would fill it, a file that `replacing` would refuse."""
    with _scratch_for(path):
        pass


def make_folder(folder: Path) -> None:
    """Refuses one that takes no files."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"{folder} cannot be a folder for plans: {error.strerror}") from None


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Gives a scratch file that takes the place of `path` only once it is whole and on disk."""
    with _scratch_for(path) as (scratch, target):
        yield scratch
        with scratch.open("rb+") as file:
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        _swap_in(scratch, target)


@contextmanager
def taking_turns(path: PathLike) -> Iterator[None]:
    """Keeps out other processes that ask for this file. A lock that a crash has left runs out."""
    target = Path(os.path.realpath(path))
    lock = target.with_name(f".{target.name[:50]}.lock")
    while True:
        try:
            lock.touch(exist_ok=False)
            break
        except FileExistsError:
            time.sleep(0.02)
            with suppress(FileNotFoundError):
                if abs(time.time() - lock.stat().st_mtime) > LOCK_SECONDS:
                    lock.unlink()
        except OSError as error:
            raise InputError(f"{path} cannot be written: {error.strerror}") from None
    try:
        yield
    finally:
        lock.unlink(missing_ok=True)


def write_bytes(path: PathLike, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)
