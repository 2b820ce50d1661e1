"""Long answers, made in short turns so that polls and other clients get theirs."""

import asyncio
import json
import time
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from aiohttp import web

MAX_TURN_SECONDS = 0.002

Json = dict[str, Any]
T = TypeVar("T")


async def in_turns(made: Iterable[T]) -> list[T]:
    """The list of what a generator makes, with a pause whenever it has run for a turn."""
    found, began = [], time.perf_counter()
    for each in made:
        found.append(each)
        if time.perf_counter() - began > MAX_TURN_SECONDS:
            await asyncio.sleep(0)
            began = time.perf_counter()
    return found


async def json_response(report: Json) -> web.Response:
    """The report as JSON. Each member of its lists is encoded on its own."""
    return web.json_response(text="".join(await in_turns(_pieces(report))))


def _pieces(value: object) -> Iterator[str]:
    if isinstance(value, dict):
        yield "{"
        for position, (key, part) in enumerate(value.items()):
            yield f"{', ' * bool(position)}{json.dumps(key)}: "
            yield from _pieces(part)
        yield "}"
    elif isinstance(value, list) and value and isinstance(value[0], dict):
        for position, member in enumerate(value):
            yield (", " if position else "[") + json.dumps(member)
        yield "]"
    else:
        yield json.dumps(value)
