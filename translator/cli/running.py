"""Finds the running gateways that have a site's devices, and asks them in place of the link.

Whatever is in doubt, the link is left alone: a gateway that hangs may go on at any moment.
"""

import asyncio
import contextlib
import fnmatch
import json
import os
import re
import socket
from collections.abc import AsyncIterator, Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from translator.agent import local_socket
from translator.agent.snapshot import Snapshot
from translator.config.model import Device

MAX_ANSWER_SECONDS = 5.0
MAX_ANSWER_BYTES = 32 << 20
NOT_LOADED = "a running gateway has its link, but not this device: reload the gateway first"
OTHER_SETTINGS = "the running gateway has other settings for it than the site file: reload it"


class GatewayError(Exception):
    """A running gateway cannot be asked."""


class _Gone(GatewayError):
    """The socket is that of a gateway which has ended."""


class _Call:
    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._reader, self._writer = reader, writer

    def say(self, request: object) -> None:
        self._writer.write(json.dumps(request).encode() + b"\n")

    async def hear(self) -> Any:
        return json.loads(await asyncio.wait_for(self._reader.readline(), MAX_ANSWER_SECONDS))


@dataclass(eq=False)
class RunningGateway:
    """One socket in the state folder. Its methods raise GatewayError."""

    path: Path
    devices: dict[str, Any] = field(default_factory=dict)

    async def list_devices(self) -> None:
        """Learn `devices`."""
        async with self._call({"ask": "devices"}) as call:
            self.devices = (await call.hear())["devices"]

    async def ping(self) -> None:
        """Return if its event loop runs."""
        async with self._call({"ask": "ping"}) as call:
            await call.hear()

    async def read(self, names: Sequence[str]) -> list[Snapshot]:
        """By the gateway's own names for its devices."""
        async with self._call({"ask": "read", "devices": names}) as call:
            return [await call.hear() for _ in names]

    async def capture(self, name: str, until: Callable[[], Awaitable[None]]) -> str:
        """The text of a capture that lasts until `until()` returns."""
        async with self._call({"ask": "capture", "device": name}) as call:
            await call.hear()
            await until()
            call.say("stop")
            return str((await call.hear())["capture"])

    @contextlib.asynccontextmanager
    async def _call(self, request: object) -> AsyncIterator[_Call]:
        gateway = f"the gateway that runs on {self.path.parent}"
        sock, writer = socket.socket(socket.AF_UNIX), None
        try:
            sock.setblocking(False)
            with local_socket.short_path(self.path) as address:
                sock.connect(address)
            reader, writer = await asyncio.open_unix_connection(sock=sock, limit=MAX_ANSWER_BYTES)
            call = _Call(reader, writer)
            call.say(request)
            yield call
        except (ConnectionRefusedError, FileNotFoundError):
            raise _Gone(f"{gateway} has stopped: try again") from None
        except PermissionError:
            raise GatewayError(_private(self.path.parent)) from None
        except (TimeoutError, BlockingIOError):
            raise GatewayError(
                f"{gateway} does not answer, so the link was left alone: restart or stop it"
            ) from None
        except (OSError, ValueError, KeyError, TypeError):
            raise GatewayError(f"{gateway} hung up, as it is stopping or busy: try again") from None
        finally:
            (writer or sock).close()


class Owner(NamedTuple):
    """The gateway that polls a device."""

    gateway: RunningGateway
    name: str
    """What it calls the device."""
    is_alike: bool
    """It has the settings that the site file has now."""


async def find_owners(
    folder: Path, devices: Mapping[str, Device]
) -> dict[str, Owner | GatewayError]:
    """Find the running gateways that have these devices' links.

    For each device whose link must be left alone: who has it, or why it cannot be read.
    """
    gateways, doubt = await _gateways(folder)
    by_link: dict[str, list[tuple[RunningGateway, str]]] = {}
    for gateway in gateways:
        for name, theirs in gateway.devices.items():
            by_link.setdefault(theirs["link"], []).append((gateway, name))
    owners: dict[str, Owner | GatewayError] = {}
    for name, device in devices.items():
        ours = local_socket.describe(device)
        on_link = by_link.get(ours["link"], [])
        same = [(at, other) for at, other in on_link if at.devices[other]["unit"] == ours["unit"]]
        # Devices that listen on one UDP port differ only by their names.
        if len(same := [pair for pair in same if pair[1] == name][:1] or same) == 1:
            gateway, other = same[0]
            is_alike = gateway.devices[other]["settings"] == ours["settings"]
            owners[name] = Owner(gateway, other, is_alike)
        elif on_link:
            owners[name] = GatewayError(NOT_LOADED)
        elif doubt:
            owners[name] = doubt
    return owners


async def _gateways(folder: Path) -> tuple[list[RunningGateway], GatewayError | None]:
    """Those that answer, and a failure if there is one that does not."""
    try:
        names = fnmatch.filter(os.listdir(folder), local_socket.PATTERN)
    except PermissionError:
        return [], GatewayError(_private(folder)) if _listening(folder) else None
    except OSError:
        names = []
    found = [RunningGateway(folder / name) for name in sorted(names)]
    results = await asyncio.gather(*(at.list_devices() for at in found), return_exceptions=True)
    doubt = None
    if _listening(folder).difference(names):
        doubt = GatewayError(
            f"a gateway runs on {folder}, but its socket there is gone: restart it"
        )
    for result in results:
        if isinstance(result, BaseException) and not isinstance(result, GatewayError):
            raise result
        if result and not isinstance(result, _Gone):
            doubt = result
    return [at for at, result in zip(found, results, strict=True) if result is None], doubt


def _listening(folder: Path) -> set[str]:
    """The names of the folder's live sockets, from the kernel's own list."""
    try:
        listed = Path("/proc/net/unix").read_text(errors="replace")
    except OSError:
        return set()
    return set(
        re.findall(rf"/({local_socket.name_prefix(folder)}\w+\.sock)$", listed, re.MULTILINE)
    )


def _private(folder: Path) -> str:
    return (
        f"a gateway runs on {folder} as another user: run this command as that user, or with sudo"
    )
