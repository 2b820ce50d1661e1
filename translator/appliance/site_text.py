"""Adds to a site file's text, and leaves its comments and layout as they are."""

import json
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import yaml
from pydantic import SecretStr

from translator.config.document import plain_key
from translator.config.text_file import decode_text
from translator.core.text import printable

MAX_COMMENT_CHARACTERS = 100


class Entry(NamedTuple):
    """A device to go under `devices:`."""

    name: str
    keys: Mapping[str, object]
    comment: str = ""


def scalar(value: object) -> str:
    """A value as YAML."""
    if isinstance(value, SecretStr):
        return json.dumps(value.get_secret_value(), ensure_ascii=False)
    is_plain = isinstance(value, str) and re.fullmatch(r"[\w/]([\w./:-]*\w)?", value, re.ASCII)
    if is_plain and str(value).lower() != "null":
        return str(value)
    return json.dumps(value, ensure_ascii=False)


def with_device(data: bytes, entry: Entry) -> bytes:
    """The site, with this device after its others. The site must be sound."""
    text = _text_of(data)
    root, key, devices = _find(text, "devices")
    pairs = [f"{name}: {scalar(value)}" for name, value in entry.keys.items()]
    in_flow = f"{scalar(entry.name)}: {{{', '.join(pairs)}}}"
    has_some = isinstance(devices, yaml.MappingNode) and bool(devices.value)
    if has_some and devices.flow_style:
        return _like(data, _into_flow(text, devices, in_flow))
    if root.flow_style:
        return _like(data, _set(text, "devices", f"{{{in_flow}}}"))
    margin = root.value[0][0].start_mark.column
    indent = devices.value[0][0].start_mark.column if has_some else margin + 2
    comment = printable(entry.comment)[:MAX_COMMENT_CHARACTERS]
    block = " " * indent + f"{scalar(entry.name)}:" + (f"  # {comment}\n" if comment else "\n")
    block += "".join(" " * (2 * indent - margin) + f"{pair}\n" for pair in pairs)
    if key is None:
        at, block = _line_start(text, root.end_mark.index), " " * margin + f"devices:\n{block}"
    elif has_some:
        at = _line_start(text, devices.end_mark.index)
        # Comments at the margin belong to what follows.
        while (before := _line_start(text, at - 1)) and re.fullmatch(r"#.*\n|\s*", text[before:at]):
            at = before
    else:
        text = text[: devices.start_mark.index] + text[devices.end_mark.index :]
        at = text.index("\n", key.end_mark.index) + 1
    return _like(data, text[:at] + block + text[at:])


def with_state_dir(data: bytes, folder: str) -> bytes:
    """The site, with this `state_dir`. The site must be sound."""
    return _like(data, _set(_text_of(data), "state_dir", scalar(folder)))


def _set(text: str, name: str, written: str) -> str:
    root, key, value = _find(text, name)
    if key is not None:
        start, end = value.start_mark.index, value.end_mark.index
        return f"{text[:start]}{'' if start < end else ' '}{written}{text[end:]}"
    if root.flow_style:
        return _into_flow(text, root, f"{name}: {written}")
    at, margin = _line_start(text, root.end_mark.index), " " * root.value[0][0].start_mark.column
    return f"{text[:at]}{margin}{name}: {written}\n{text[at:]}"


def _into_flow(text: str, mapping: Any, pair: str) -> str:
    at = text.index("{", mapping.start_mark.index) + 1
    return f"{text[:at]}{pair}, {text[at:]}"


def _find(text: str, name: str) -> tuple[Any, Any, Any]:
    """The top-level map, and this key's node and its value's."""
    root = next(iter(yaml.compose_all(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))))
    pairs = (pair for pair in root.value if plain_key(pair[0].value) == plain_key(name))
    key, value = next(pairs, (None, None))
    return root, key, value


def _line_start(text: str, index: int) -> int:
    return text.rfind("\n", 0, index) + 1


def _text_of(data: bytes) -> str:
    return decode_text(data).text.removesuffix("\n") + "\n"


def _like(original: bytes, text: str) -> bytes:
    """In UTF-8, with the original's line ends."""
    return (text.replace("\n", "\r\n") if re.search(rb"\r\0?\n", original) else text).encode()
