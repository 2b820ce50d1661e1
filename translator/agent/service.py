"""Runs the gateway as a process: signals, systemd, and the limit on open files."""

import asyncio
import contextlib
import gc
import logging
import resource
import signal
import sys
from collections.abc import Callable, Coroutine

from translator import __version__
from translator.agent import systemd
from translator.agent.agent import Agent
from translator.agent.garbage import collect_garbage

MAX_OPEN_FILES = 65536
THREAD_SLICE_S = 0.0002
"""The loop waits this long after each system call while a thread reads a site or exports."""

log = logging.getLogger("translator")


def raise_file_limit() -> None:
    """Allow this process as many open files as a large site needs."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = MAX_OPEN_FILES if hard == resource.RLIM_INFINITY else min(hard, MAX_OPEN_FILES)
    with contextlib.suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))


async def serve(
    agent: Agent, when_ready: Callable[[], Coroutine[None, None, None]] | None = None
) -> None:
    """Run the gateway until SIGTERM or SIGINT. SIGHUP reloads."""
    loop, stop, reload = asyncio.get_running_loop(), asyncio.Event(), asyncio.Event()
    loop.add_signal_handler(signal.SIGTERM, stop.set)
    loop.add_signal_handler(signal.SIGINT, stop.set)
    loop.add_signal_handler(signal.SIGHUP, reload.set)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGHUP])
    raise_file_limit()
    sys.setswitchinterval(THREAD_SLICE_S)
    # Modules and mappings are there for good, and need not be gone through at each collection.
    gc.freeze()
    try:
        await agent.start()
        log.info("Translator %s is ready: %s", __version__, _summary(agent))
        systemd.notify("READY=1")
        async with asyncio.TaskGroup() as group:
            tasks = [
                group.create_task(systemd.feed_watchdog()),
                group.create_task(collect_garbage(agent.count_online)),
                group.create_task(_reload_on(reload, agent)),
            ]
            if when_ready:
                tasks.append(group.create_task(when_ready()))
            await stop.wait()
            systemd.notify("STOPPING=1")
            for task in tasks:
                task.cancel()
    finally:
        await agent.close()
    log.info("stopped")


async def _reload_on(asked: asyncio.Event, agent: Agent) -> None:
    while True:
        await asked.wait()
        asked.clear()
        try:
            await agent.reload()
        except Exception:
            agent.gateway.problems["reload"] = "a reload ended in an internal error: see the log"
            log.exception("internal error in a reload")


def _summary(agent: Agent) -> str:
    site = agent.site
    scheme = "https" if site.tls else "http"
    served = (
        ("SNMP", site.snmp.listen),
        ("Modbus", site.modbus.listen),
        ("Modbus RTU", [port.listen or port.link for port in site.modbus.rtu]),
        ("BACnet", [site.bacnet.listen] if site.bacnet else []),
        ("status page", [f"{scheme}://{endpoint}/" for endpoint in site.http.listen]),
    )
    ports = [f"{name} on {' and '.join(map(str, where))}" for name, where in served if where]
    return ", ".join([site.device_count, *ports])
