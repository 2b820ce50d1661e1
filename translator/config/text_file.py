"""Reading a text file however it was saved."""

import codecs
import contextlib
import os
import re
import stat
from collections.abc import Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A run of high bytes is another script, and C2 or C3 before one is a piece of UTF-8.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\xc2\xc3][\x80-\xbf]")
_noted: ContextVar[set[Path] | None] = ContextVar("noted", default=None)


class Unreadable(Exception):
    """The message says why, to follow the file's name."""


class Text(NamedTuple):
    """A file's decoded text."""

    text: str
    doubtful_line: int | None = None
    """Where a file read as Windows-1252 looks like something else."""


@contextlib.contextmanager
def files_read() -> Iterator[set[Path]]:
    """Fills with the path of each file that is read meanwhile."""
    paths: set[Path] = set()
    token = _noted.set(paths)
    try:
        yield paths
    finally:
        _noted.reset(token)


def read_text(path: Path, largest: int, *, lenient: bool = False) -> Text:
    """A file's text, in whatever encoding it was saved.

    Raises Unreadable. `lenient` takes any bytes, for a file in which only ASCII counts.
    """
    return decode_text(read_bytes(path, largest), lenient=lenient)


def read_bytes(path: Path, largest: int) -> bytes:
    """A file's bytes. Raises Unreadable."""
    try:
        # Without O_NONBLOCK a named pipe would hold us for ever.
        with open(path, "rb", opener=lambda name, how: os.open(name, how | os.O_NONBLOCK)) as file:
            if not stat.S_ISREG(os.fstat(file.fileno()).st_mode):
                raise Unreadable("it is not a regular file")
            data = file.read(largest + 1)
    except (OSError, ValueError) as error:
        raise Unreadable(str(getattr(error, "strerror", error)).lower()) from None
    if len(data) > largest:
        raise Unreadable(f"it is larger than the limit of {largest // 1024} KiB")
    if (noted := _noted.get()) is not None:
        noted.add(path)
    return data


def decode_text(data: bytes, *, lenient: bool = False) -> Text:
    """Text from UTF-8, UTF-16 or Windows-1252. Raises Unreadable, unless `lenient`."""
    try:
        text, guessed = _decode(data)
    except UnicodeDecodeError:
        if not lenient:
            raise Unreadable("it is not text in UTF-8, UTF-16 or Windows-1252") from None
        text, guessed = data.removeprefix(codecs.BOM_UTF8).decode("latin-1"), False
    text = re.sub(r"\r+\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
    doubt = _NOT_WESTERN.search(text.encode("cp1252")) if guessed else None
    return Text(text, text.count("\n", 0, doubt.start()) + 1 if doubt else None)


def _decode(data: bytes) -> tuple[str, bool]:
    """The text, and whether its encoding is a guess."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding), False
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le"), False
    try:
        return data.decode(), False
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252"), True
