"""The capture file: plain ASCII lines, which docs/send-your-device.md describes."""

import codecs
import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from translator.core.capture.recorder import Event, What

FORMAT = 1
MAX_FILE_BYTES = 8 << 20

_INTRODUCTION = (
    "# Raw bytes between the Translator gateway and one device. Passwords are masked.\n"
    '# Seconds; then > request, < from the device, >> needs no reply; then hex or "text".\n'
)
_MARKS = {
    What.OPENED: "opened",
    What.REQUEST: ">",
    What.DATAGRAM: "datagram",
    What.RECEIVED: "<",
    What.TOLD: ">>",
    What.HUNG_UP: "hung-up",
}
_WHAT = {mark: what for what, mark in _MARKS.items()}
_ESCAPES = {byte: f"\\x{byte:02x}" for byte in range(256) if not 32 <= byte < 127} | {
    ord("\r"): "\\r",
    ord("\n"): "\\n",
    ord("\\"): "\\\\",
    ord('"'): '\\"',
}
_TEXT = re.compile(r'"((?:[ !#-\[\]-~]|\\[rn\\"]|\\x[0-9a-fA-F]{2})*+)"')
_FACT = re.compile(r"([a-z_]+):\s*(.+)")
_EVENT = re.compile(r"([0-9]{1,12}(?:\.[0-9]{1,9})?)\s+(\S+)\s*(.*)")


class CaptureError(Exception):
    """A capture cannot be read. The message has its file and line."""


@dataclass(frozen=True)
class Capture:
    """A capture file's content."""

    facts: dict[str, Any]
    """What the bytes are of: `protocol`, `keys` and more, each as JSON holds it."""
    events: list[Event]

    def __str__(self) -> str:
        facts = {"format": FORMAT, **self.facts}
        head = "".join(f"{name}: {json.dumps(value)}\n" for name, value in facts.items())
        return f"{_INTRODUCTION}{head}\n{''.join(self._lines())}"

    def _lines(self) -> Iterator[str]:
        for time, what, data in self.events:
            if data or what in (What.OPENED, What.HUNG_UP):
                line = f"{time - self.events[0].time:.3f} {_MARKS[what]} {show(data)}"
                yield f"{line.rstrip()}\n"


def show(data: bytes) -> str:
    """The bytes as quoted text if they mostly are text, and else in hex."""
    if 3 * sum(32 <= byte < 127 or byte in b"\r\n" for byte in data) <= 2 * len(data):
        return data.hex(" ").upper()
    return f'"{data.decode("latin-1").translate(_ESCAPES)}"'


def read_capture(path: Path) -> Capture:
    """The capture in a file. Raises CaptureError."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise CaptureError(f"cannot read {path}: {error.strerror}") from None
    if len(data) > MAX_FILE_BYTES:
        raise CaptureError(f"{path} is larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
    # A file that went through Windows may have other line endings, and another encoding.
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return parse_capture(data.decode("utf-16" if is_wide else "utf-8-sig", "replace"), str(path))


def parse_capture(text: str, name: str = "capture") -> Capture:
    """The capture in a text. Raises CaptureError."""
    capture = Capture({}, [])
    for number, line in enumerate(text.splitlines(), 1):
        try:
            _take(line.strip(), capture)
        except ValueError as error:
            raise CaptureError(f"{name}:{number}: {error}") from None
    if capture.facts.pop("format", None) is None:
        raise CaptureError(f"{name} is no capture: `translator capture` makes one")
    return capture


def _take(line: str, capture: Capture) -> None:
    if not line or line.startswith("#"):
        return
    if "format" not in capture.facts and not line.startswith("format:"):
        raise ValueError("this is no capture: `translator capture` makes one")
    if fact := _FACT.fullmatch(line):
        try:
            capture.facts[fact[1]] = json.loads(fact[2])
        except (ValueError, RecursionError):
            raise ValueError(f"the value of '{fact[1]}' is not JSON") from None
        if capture.facts["format"] != FORMAT:
            raise ValueError(f"this release reads 'format: {FORMAT}' only")
    elif (event := _EVENT.fullmatch(line)) and event[2] in _WHAT:
        if float(event[1]) < (capture.events[-1].time if capture.events else -math.inf):
            raise ValueError("the time goes backwards")
        capture.events.append(Event(float(event[1]), _WHAT[event[2]], _bytes(event[3])))
    else:
        raise ValueError(f"expected seconds, then one of {', '.join(_WHAT)}, then the bytes")


def _bytes(shown: str) -> bytes:
    if text := _TEXT.fullmatch(shown):
        return text[1].encode().decode("unicode_escape").encode("latin-1")
    try:
        return bytes.fromhex(shown)
    except ValueError:
        raise ValueError('expected hex, as in FE 03, or text, as in "IV\\r"') from None
