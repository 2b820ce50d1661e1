"""The one clock for ages and deadlines: the event loop's, which no wall-clock jump moves."""

import asyncio


def now() -> float:
    """Seconds on the running loop's clock."""
    return asyncio.get_running_loop().time()
