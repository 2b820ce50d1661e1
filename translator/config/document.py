"""A YAML file as plain text, lists and maps that remember their lines.

Nothing here guesses a type: `no` and `0123` stay as they are written.
"""

from __future__ import annotations

import os
import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from translator.config.problems import Problem, Problems
from translator.config.text_file import Unreadable, read_text
from translator.core.giving_way import giving_way

MAX_FILE_BYTES = 4 << 20
MAX_INCLUDED_BYTES = 4 << 10
MAX_NODES = 500_000
"""Counted with each alias expanded."""
MAX_NESTING_LEVELS = 20
MAX_QUOTE_CHARACTERS = 120

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
# A passphrase is easily typed under `auth` or `priv`.
_SECRET_KEYS = frozenset(
    {"password", "auth", "auth_key", "priv", "priv_key", "community", "communities"}
)
_SECRET_LOOKING_KEY = re.compile(
    r"(pas|pw|key|commun|secret|name|auth|priv)\w*['\"]?\s*:|://(?=.*@)", re.IGNORECASE
)


class Map(dict[str, Any]):
    """A YAML mapping that knows the line of each key."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: dict[str, int] = {}


class Items(list[Any]):
    """A YAML list that knows the line of each item."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[int] = []


class Null(str):
    """An unquoted `null` or `~`: nothing where nothing is allowed, and text elsewhere."""


class Quoted(str):
    """A value in quotes, which matters only where both a number and text would do."""


class Unavailable(str):
    """Stands in for an `!env` or `!file` that failed, and has been reported."""


def plain_key(key: str) -> str:
    """A key as the formats spell it."""
    return key.lower().replace("-", "_")


def is_null(value: object) -> bool:
    """Whether the value is absent, or written as null."""
    return value is None or isinstance(value, Null)


class Document:
    """One YAML file, and the problems found in it."""

    def __init__(self, path: Path, text: str, problems: Problems) -> None:
        self.path = path
        self.problems = problems
        self.secret_lines: set[int] = set()
        self.known: dict[Hashable, object] = {}
        """What a reader has made of a part that had no problem, for others like it."""
        self._lines = text.split("\n")

    def line_text(self, line: int) -> str:
        return self._lines[line - 1] if 0 < line <= len(self._lines) else ""

    def quote(self, line: int) -> str:
        """The line for an error message, cut short where a secret may begin."""
        text = self.line_text(line).strip()
        if secret := _SECRET_LOOKING_KEY.search(text):
            text = f"{text[: secret.end()]} ..."
        elif line in self.secret_lines:
            text = ""
        return text[:MAX_QUOTE_CHARACTERS]


@dataclass(frozen=True)
class Place:
    """A value in a document, and where it stands."""

    document: Document
    value: Any
    line: int

    def __getitem__(self, key: str | int) -> Place:
        """The place of a part. A part that is not there has the line of the whole."""
        value = self.value
        if isinstance(value, Map) and isinstance(key, str) and key in value:
            return Place(self.document, value[key], value.lines[key])
        if isinstance(value, Items) and isinstance(key, int) and key < len(value):
            return Place(self.document, value[key], value.lines[key])
        # Where a list is allowed, a single value stands for a list of one.
        return self if key == 0 else Place(self.document, None, self.line)

    def __str__(self) -> str:
        return f"{self.document.path.name}:{self.line}"

    def error(self, message: str, topic: str | None = None, *, quote: bool = True) -> None:
        self._report(message, topic, quote, is_warning=False)

    def warn(self, message: str, topic: str | None = None) -> None:
        self._report(message, topic, True, is_warning=True)

    def _report(self, message: str, topic: str | None, quote: bool, is_warning: bool) -> None:
        text = self.document.quote(self.line) if quote else ""
        problem = Problem(str(self.document.path), self.line, message, text, is_warning)
        self.document.problems.add(problem, topic)


class _Refusal(Exception):
    def __init__(self, line: int, message: str) -> None:
        self.line, self.message = line, message


def read_document(path: Path, problems: Problems) -> Place | None:
    """The file's top-level map, or None once the reason is among the problems.

    Raises Unreadable, which the caller reports where the file was named.
    """
    text, doubtful_line = read_text(path, MAX_FILE_BYTES)
    document = Document(path, text, problems)
    if doubtful_line:
        advice = "it was read as Windows-1252, which looks wrong here: save it as UTF-8"
        problems.add(Problem(str(path), doubtful_line, advice, is_warning=True))
    try:
        return _Builder(document, giving_way(yaml.parse(text, _LOADER))).build()
    except _Refusal as refusal:
        line, message = refusal.line, refusal.message
    except yaml.MarkedYAMLError as error:
        line, message = _explain(error, document)
    except yaml.reader.ReaderError as error:
        character = error.character if isinstance(error.character, str) else chr(error.character)
        line = text.count("\n", 0, max(text.find(character), 0)) + 1
        message = f"a control character (U+{ord(character):04X}) cannot stand in YAML"
    # A line that could not be parsed may hold a secret anywhere, so it is not quoted.
    Place(document, None, line).error(message, quote=False)
    return None


def _explain(error: yaml.MarkedYAMLError, document: Document) -> tuple[int, str]:
    line = error.problem_mark.line + 1 if error.problem_mark else 1
    text = document.line_text(line)
    if "\t" in text:
        return line, "a tab: YAML is indented with spaces only"
    if text.lstrip().startswith("```"):
        return line, "a Markdown fence: remove the lines of backticks"
    for suspect in (line, line - 1):
        if "\xa0" in document.line_text(suspect):
            return suspect, "a no-break space, as from a web page: type a plain space"
    message = f"not valid YAML: {error.problem}"
    if error.context and error.context_mark and error.context_mark.line + 1 != line:
        message += f" ({error.context} from line {error.context_mark.line + 1})"
    return line, f"{message}; check the indentation, and quote text that holds : # * [ ] or ,"


class _Builder:
    def __init__(self, document: Document, events: Iterator[Any]) -> None:
        self._document = document
        self._events = events
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._nodes = 0

    def build(self) -> Place:
        root: Place | None = None
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                place = Place(self._document, self._node(event, 0, False), _line(event))
                if root and place.value is not None:
                    raise _Refusal(place.line, "a second YAML document: remove the '---' before it")
                root = root or place
        if root is None or not isinstance(root.value, Map):
            raise _Refusal(1, "expected keys and values, starting with 'version: 1'")
        return root

    def _node(self, event: Any, depth: int, secret: bool) -> Any:
        line, before = _line(event), self._nodes
        if depth > MAX_NESTING_LEVELS:
            raise _Refusal(line, f"nested deeper than the limit of {MAX_NESTING_LEVELS}")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise _Refusal(line, "no anchor has this name; quote text that starts with *")
            value, size = self._anchors[event.anchor]
            self._count(size, line)
            return value
        self._count(1, line)
        if isinstance(event, yaml.ScalarEvent):
            if secret:
                self._document.secret_lines.update(range(line, _line(event, end=True) + 1))
            value = self._scalar(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._items(depth + 1, secret)
        else:
            value = self._map(depth + 1, secret)
        if event.anchor:
            self._anchors[event.anchor] = (value, self._nodes - before)
            if isinstance(value, str):
                self._document.secret_lines.add(line)  # a password may refer to it
        return value

    def _count(self, nodes: int, line: int) -> None:
        self._nodes += nodes
        if self._nodes > MAX_NODES:
            raise _Refusal(line, f"more than the limit of {MAX_NODES} values, aliases expanded")

    def _items(self, depth: int, secret: bool) -> Items:
        items = Items()
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            items.append(self._node(event, depth, secret))
            items.lines.append(_line(event))
        return items

    def _map(self, depth: int, secret: bool) -> Map:
        found, merged = Map(), []
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            key, line = self._node(event, depth, secret), _line(event)
            if not isinstance(key, str):
                raise _Refusal(line, "a key must be plain text")
            value = self._node(next(self._events), depth, secret or plain_key(key) in _SECRET_KEYS)
            if key == "<<":
                merged += value if isinstance(value, Items) else [value]
                if not all(isinstance(other, Map) for other in merged):
                    raise _Refusal(line, "<< takes the alias of a map")
            elif key in found:
                self._error(line, f"'{key}' is given twice, first on line {found.lines[key]}")
            else:
                found[str(key)], found.lines[key] = value, line
        for other in merged:
            for key, value in other.items():
                if key not in found:
                    found[key], found.lines[key] = value, other.lines[key]
        return found

    def _scalar(self, event: Any) -> str | None:
        text: str = event.value
        if event.tag == "!env":
            if text in os.environ:
                return os.environ[text]
            self._error(_line(event), f"the environment variable {text} is not set")
        elif event.tag == "!file":
            path = self._document.path.parent / text
            try:
                return read_text(path, MAX_INCLUDED_BYTES).text.rstrip("\n")
            except Unreadable as error:
                self._error(_line(event), f"cannot read {path}: {error}")
        elif event.tag not in (None, "tag:yaml.org,2002:str"):
            self._error(_line(event), "only !env and !file are tags; quote text that starts with !")
        elif event.style or event.tag:
            return Quoted(text)
        elif text not in ("", "null", "Null", "NULL", "~"):
            return text
        else:
            return Null(text) if text else None
        return Unavailable("unavailable")

    def _error(self, line: int, message: str) -> None:
        Place(self._document, None, line).error(message)


def _line(event: Any, *, end: bool = False) -> int:
    return int((event.end_mark if end else event.start_mark).line) + 1
