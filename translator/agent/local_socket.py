"""The gateway's socket in its state folder, through which `read` and `capture` get their data.

A second client on a link would disturb the gateway's own polling. The socket can only be read from,
and only by those who may enter the folder. Each gateway has one of its own, as two may share a
folder. A caller sends one line of JSON, and gets lines of JSON:

    {"ask": "ping"}                     {}
    {"ask": "devices"}                  {"pid": N, "devices": {NAME: what `describe` gives}}
    {"ask": "read", "devices": [NAME]}  a snapshot for each
    {"ask": "capture", "device": NAME}  {}, and after the caller's next line {"capture": TEXT}
"""

import asyncio
import contextlib
import errno
import hashlib
import json
import logging
import os
import secrets
import socket
from collections.abc import Awaitable, Callable, Iterator
from pathlib import Path
from typing import Any

from translator.agent.snapshot import offline, snapshot
from translator.config.model import Device, Site
from translator.core.capture.recorder import Recording
from translator.core.gathered import SITE
from translator.core.store import Store
from translator.export.capture import capture_of

MAX_CALLERS = 16
MAX_REQUEST_BYTES = 1 << 20
MAX_IDLE_SECONDS = 30.0
MAX_CAPTURE_SECONDS = 3600.0
PATTERN = "gateway-*.sock"

log = logging.getLogger("translator")


def name_prefix(folder: Path) -> str:
    """How this folder's sockets are named. The kernel lists names even where it is private."""
    return f"gateway-{hashlib.sha256(os.fsencode(os.path.realpath(folder))).hexdigest()[:8]}-"


@contextlib.contextmanager
def short_path(path: Path) -> Iterator[str]:
    """A way to the path that fits a socket's address, which has about 100 bytes."""
    if len(os.fsencode(path)) < 100:
        yield str(path)
        return
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        yield f"/proc/self/fd/{folder}/{path.name}"
    finally:
        os.close(folder)


def describe(device: Device) -> dict[str, Any]:
    """Which equipment a device is, however its site file spells that, and how it is read."""
    address = device.polling.link.address
    if device.protocol is SITE:
        link = f"site {device.name}"
    elif address.scheme == "serial":
        link = os.path.realpath(address.location)
    elif address.scheme in ("listen", "udp"):
        link = str(address)
    else:
        host = "127.0.0.1" if address.location == "localhost" else address.location
        link = f"{host} {address.port}"
    return {
        "link": link,
        "unit": [device.protocol.name, device.on_link],
        "settings": [device.mapping.name, device.wire_keys],
    }


class LocalSocket:
    """Answers `read` and `capture` from memory."""

    def __init__(self, store: Store, site: Callable[[], Site]) -> None:
        self._store, self._site = store, site
        self._server: asyncio.Server | None = None
        self._path: Path | None = None
        self._callers: set[asyncio.Task[Any]] = set()

    def others(self) -> list[Path]:
        """The sockets of other gateways in the same folder."""
        return [path for path in live_sockets(self._site().state_dir) if path != self._path]

    async def open(self) -> None:
        """A gateway that cannot have the socket runs without it."""
        folder = self._site().state_dir
        path = folder / f"{name_prefix(folder)}{secrets.token_hex(4)}.sock"
        sock = socket.socket(socket.AF_UNIX)
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            _remove_dead(folder)
            with short_path(path) as address:
                sock.bind(address)
            path.chmod(0o600)
            sock.listen()
        except OSError as error:
            sock.close()
            log.warning(
                "cannot make a socket in %s (%s): `read` and `capture` would disturb this gateway",
                folder,
                error.strerror,
            )
            return
        self._path = path
        self._server = await asyncio.start_unix_server(
            self._serve, sock=sock, limit=MAX_REQUEST_BYTES
        )

    async def close(self) -> None:
        """Only once no link is open any more."""
        if self._server and self._path:
            self._server.close()
            with contextlib.suppress(OSError):
                self._path.unlink()
        for caller in self._callers:
            caller.cancel()
        await asyncio.gather(*self._callers, return_exceptions=True)

    async def _serve(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        async def tell(answer: object) -> None:
            writer.write(json.dumps(answer).encode() + b"\n")
            await asyncio.wait_for(writer.drain(), MAX_IDLE_SECONDS)
            await asyncio.sleep(0)  # clients of the servers go between two devices

        task = asyncio.current_task()
        assert task
        self._callers.add(task)
        try:
            if len(self._callers) <= MAX_CALLERS:
                request = json.loads(await asyncio.wait_for(reader.readline(), MAX_IDLE_SECONDS))
                await self._answer(request, reader, tell)
                # The caller hangs up once it has everything.
                await asyncio.wait_for(reader.read(1), MAX_IDLE_SECONDS)
        except (OSError, ValueError, RecursionError, asyncio.CancelledError):
            pass
        finally:
            self._callers.discard(task)
            writer.transport.abort()

    async def _answer(
        self,
        request: object,
        reader: asyncio.StreamReader,
        tell: Callable[[object], Awaitable[None]],
    ) -> None:
        devices, states = self._site().devices, self._store.devices
        match request:
            case {"ask": "ping"}:
                await tell({})
            case {"ask": "devices"}:
                found = await asyncio.to_thread(
                    lambda: {n: describe(d) for n, d in devices.items()}
                )
                await tell({"pid": os.getpid(), "devices": found})
            case {"ask": "read", "devices": list(names)}:
                for name in names:
                    state = states.get(str(name))
                    await tell(snapshot(state) if state else offline("a reload has removed it"))
            case {"ask": "capture", "device": str(name)} if name in devices and name in states:
                state = states[name]
                recording = Recording(state.trace.recorder)
                try:
                    await tell({})
                    await asyncio.wait_for(
                        reader.readline(), MAX_CAPTURE_SECONDS + MAX_IDLE_SECONDS
                    )
                finally:
                    recording.stop()
                capture = await capture_of(devices[name], state, recording)
                await tell({"capture": await asyncio.to_thread(str, capture)})
            case _:
                raise ValueError("no such request")


def live_sockets(folder: Path) -> list[Path]:
    """Those of the gateways that run on this folder. A hung one's still takes calls."""
    return [path for path, outcome in _calls(folder) if outcome in (0, errno.EAGAIN)]


def _remove_dead(folder: Path) -> None:
    """The sockets of gateways that were killed."""
    for path, outcome in _calls(folder):
        if outcome == errno.ECONNREFUSED:
            with contextlib.suppress(OSError):
                path.unlink()


def _calls(folder: Path) -> list[tuple[Path, int]]:
    """Each socket, and the error number of a call to it."""
    calls = []
    with contextlib.suppress(OSError):
        for path in folder.glob(PATTERN):
            with socket.socket(socket.AF_UNIX) as probe, short_path(path) as address:
                probe.setblocking(False)
                calls.append((path, probe.connect_ex(address)))
    return calls
