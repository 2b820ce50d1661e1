"""Which of a device's keys a capture shows, and which of its settings are secrets."""

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel, SecretStr

from translator.config.document import Place
from translator.config.line_keys import LineKeys
from translator.config.model import Polling
from translator.config.validation import keys_of

_SHOWN = (
    *keys_of(LineKeys),
    "address",
    "baud",
    "rs485",
    "poll",
    "stale_after",
    "timeout",
    "gap",
    "correct",
)
_PRIVATE = ("accept_from", "push", "user")
"""A protocol's keys that name a network or an account."""


def wire_keys(place: Place, polling: Polling) -> dict[str, Any]:
    """The keys that decide what is said to the device and made of its replies, as written."""
    own = zip(keys_of(type(polling.options)), dict(polling.options).values(), strict=True)
    shown = {*_SHOWN, *(key for key, value in own if not any(_secrets_in(value)))}
    shown.difference_update(_PRIVATE, getattr(polling.options, "private_keys", ()))
    return {key: _plain(value) for key, value in place.value.items() if key in shown}


def secrets_of(polling: Polling) -> list[str]:
    """The device's password, and every secret among its protocol's keys."""
    return list(_secrets_in([polling.password, polling.options]))


def _secrets_in(value: object) -> Iterator[str]:
    if isinstance(value, SecretStr):
        yield value.get_secret_value()
    elif isinstance(value, BaseModel | Mapping):
        yield from _secrets_in(list(dict(value).values()))
    elif isinstance(value, list | tuple):
        for part in value:
            yield from _secrets_in(part)


def _plain(value: Any) -> Any:
    """Without the lines that the document keeps."""
    if isinstance(value, dict):
        return {key: _plain(part) for key, part in value.items()}
    return [_plain(part) for part in value] if isinstance(value, list) else value
