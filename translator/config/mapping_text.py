"""Writes a mapping as YAML, in the style of the shipped ones."""

import json
import os
import re
from collections.abc import Iterator, Mapping
from typing import Any

from translator.config.document import Map, Quoted, is_null
from translator.config.mapping import SECTIONS, Chain
from translator.config.mapping_format import MappingKeys
from translator.config.point_set import PointSet
from translator.config.validation import keys_of

MAX_LINE_CHARACTERS = 100

_PLAIN = re.compile(r"(?:[\w/]|[-.]\d)[\w./<>()+-]*(?: [\w./<>()+-]+)*")
_NULLS = ("null", "Null", "NULL")


def mapping_text(content: Mapping[str, Any]) -> str:
    """Values are text, as a document holds them, or lists and maps of such."""
    return "".join(f"{line}\n" for line in _lines(content, depth=0))


def resolved(chain: Chain, points: PointSet | None) -> dict[str, Any]:
    """The content of one file that says what the chain says. Without `points`, the last file's."""
    content: dict[str, Any] = {"version": "1", "protocol": chain.protocol.name}
    for key in keys_of(MappingKeys):
        if key == "mibs":
            paths = (
                root.document.path.parent / at for root, keys in chain.files for at in keys.mibs
            )
            content[key] = list(dict.fromkeys(map(os.path.abspath, paths)))
        elif key == "fields_from":
            content[key] = chain.fields_from and chain.fields_from.name
        elif key not in ("protocol", "extends"):
            given = [root.value[key] for root, _ in chain.files if key in root.value]
            content[key] = given[-1] if given else None
    for key in SECTIONS[1:]:
        if points is None or key not in ("points", "change", "add"):
            content[key] = {name: place.value for name, place in chain.entries(key).items()}
        elif key == "points":
            content[key] = dict(points.entries())
    return {key: value for key, value in content.items() if value}


def _lines(content: Mapping[str, Any], depth: int) -> Iterator[str]:
    indent = "  " * depth
    for key, value in content.items():
        head, flow = f"{indent}{_scalar(key)}:", _flow(value)
        fits = len(head) + len(flow) < MAX_LINE_CHARACTERS
        if isinstance(value, Mapping) and value and (depth < 2 or not fits):
            yield head
            yield from _lines(value, depth + 1)
        elif isinstance(value, list) and len(value) > 1 and isinstance(value[0], Mapping):
            yield head
            yield from (f"{indent}  - {_flow(item)}" for item in value)
        else:
            yield f"{head} {flow}"


def _flow(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{_scalar(key)}: {_flow(part)}' for key, part in value.items())}}}"
    if isinstance(value, list):
        # One binding is written without its list.
        is_single = len(value) == 1 and isinstance(value[0], Map)
        return _flow(value[0]) if is_single else f"[{', '.join(map(_flow, value))}]"
    return "null" if is_null(value) else _scalar(value)


def _scalar(text: str) -> str:
    if _PLAIN.fullmatch(text) and text not in _NULLS and not isinstance(text, Quoted):
        return text
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(char if char.isprintable() else f"\\U{ord(char):08x}" for char in quoted)
