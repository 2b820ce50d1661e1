"""translator capture"""

import asyncio
import contextlib
import logging
import os
from pathlib import Path
from typing import Annotated

import typer

from translator.agent.fleet import Fleet
from translator.agent.local_socket import MAX_CAPTURE_SECONDS
from translator.cli import running
from translator.cli.common import (
    SiteFile,
    duration_or_exit,
    fail,
    require_known,
    run_loop,
    site_or_exit,
    tell,
    until_stopped,
    wrong_argument,
)
from translator.config.model import Device, Site
from translator.core.capture.file import CaptureError, parse_capture, read_capture
from translator.core.capture.recorder import Recording, What
from translator.core.gateway import Gateway
from translator.core.gathered import SITE
from translator.core.text import printable
from translator.export.capture import capture_of
from translator.storage import StateFolder


def capture(
    site_file: SiteFile,
    device: Annotated[str, typer.Argument(metavar="DEVICE", help="Its name in the site file.")],
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Default: DEVICE-capture.txt.")
    ] = None,
    duration: Annotated[str, typer.Option("--for", help="How long; 1h at most.")] = "30s",
) -> None:
    """Record a device's raw bytes as text, without its password, for a bug report."""
    site, _ = site_or_exit(site_file)
    require_known("device", device, site.devices)
    if site.devices[device].protocol is SITE:
        fail(f"{device} has no link: capture one of the devices that it gathers from")
    if (seconds := duration_or_exit("--for", duration)) > MAX_CAPTURE_SECONDS:
        wrong_argument("--for: 1h is the longest")
    out = out or Path(f"{device}-capture.txt")
    _check_writable(out)
    logging.getLogger("translator").setLevel(logging.ERROR)
    try:
        text = run_loop(_record(site, site.devices[device], seconds))
        out.write_text(text, "ascii")
    except running.GatewayError as error:
        fail(f"{device}: {error}")
    except OSError as error:
        fail(f"cannot write {out}: {error.strerror}")
    _report(device, text, out)


def _check_writable(out: Path) -> None:
    if out.is_dir() or not os.access(out if out.exists() else out.parent, os.W_OK):
        fail(f"cannot write {out}: give --out a file in a folder that you may write to")
    if out.is_file() and out.stat().st_size:
        try:
            read_capture(out)
        except CaptureError:
            fail(f"{out} is there already, and is no capture: give --out another name")


async def _record(site: Site, device: Device, seconds: float) -> str:
    async def wait(how: str = "through the running gateway") -> None:
        tell(f"Recording {device.name} {how} for {seconds:g} s. Ctrl-C ends it sooner.")
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await until_stopped()

    owner = (await running.find_owners(site.state_dir, {device.name: device})).get(device.name)
    if isinstance(owner, running.GatewayError):
        raise owner
    if owner:
        if not owner.is_alike:
            tell(f"{device.name}: {running.OTHER_SETTINGS}")
        return await owner.gateway.capture(owner.name, wait)
    gateway = Gateway()
    fleet = Fleet(gateway, StateFolder(site.state_dir, read_only=True))
    fleet.start({device.name: device})
    try:
        state = gateway.store.devices[device.name]
        recording = Recording(state.trace.recorder)
        await wait("on its link")
        return str(await capture_of(device, state, recording))
    finally:
        await fleet.close()


def _report(device: str, text: str, out: Path) -> None:
    written = parse_capture(text)
    facts, events = written.facts, written.events
    received = sum(len(at.data) for at in events if at.what in (What.RECEIVED, What.DATAGRAM))
    requests = sum(event.what is What.REQUEST for event in events)
    status = "online" if facts["online"] else f"offline: {facts['error'] or 'no full poll yet'}"
    if not requests and not received:
        fail(f"nothing went over the link, so {out} has no bytes. {device} is {status}")
    tell(
        f"Wrote {out}: {requests} requests, {received} bytes back. {device} is {printable(status)}"
    )
    if facts["cut_short"]:
        tell("The capture reached its size limit, so it lacks the end.")
