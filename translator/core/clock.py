"""The one clock for ages and deadlines: the event loop's, which no wall-clock jump moves."""

import asyncio


def now() -> float:
    return asyncio.get_running_loop().time()
