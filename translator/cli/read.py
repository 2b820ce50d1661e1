"""translator read"""

import asyncio
import json
import logging
from collections.abc import Collection, Mapping
from typing import Annotated

import typer

from translator.agent.fleet import Fleet
from translator.agent.snapshot import Snapshot, offline, snapshot
from translator.cli import running
from translator.cli.common import (
    AsJson,
    SiteFile,
    duration_or_exit,
    print_table,
    require_known,
    run_loop,
    site_or_exit,
    tell,
)
from translator.config.model import Device, Site
from translator.core.clock import now
from translator.core.gateway import Gateway
from translator.core.gathered import GatheredField
from translator.core.store import DeviceState
from translator.core.text import printable
from translator.links.dial_in import NOBODY_CALLED
from translator.storage import StateFolder

ASK_AGAIN_SECONDS = 0.2


def read(
    site_file: SiteFile,
    device: Annotated[
        str | None, typer.Argument(metavar="[DEVICE]", help="Default: every device.")
    ] = None,
    as_json: AsJson = False,
    wait: Annotated[str, typer.Option(help="The longest to wait for a device.")] = "2min",
) -> None:
    """Print the values, from one poll or a running gateway. Exits with 1 if a device is offline."""
    site, _ = site_or_exit(site_file)
    if device is not None:
        require_known("device", device, site.devices)
    seconds = duration_or_exit("--wait", wait)
    logging.getLogger("translator").setLevel(logging.ERROR)
    names = list(site.devices) if device is None else [device]
    found = run_loop(_read(site, names, seconds))
    snapshots = {name: found[name] for name in names}
    for each in snapshots.values():
        if not each["online"]:
            each["error"] = each["error"] or "nothing was heard in time"
    if as_json:
        print(json.dumps({name: as_printed(each) for name, each in snapshots.items()}, indent=2))
    else:
        _print_tables(snapshots)
    if not all(each["online"] for each in snapshots.values()):
        raise typer.Exit(1)


async def _read(site: Site, names: Collection[str], wait: float) -> dict[str, Snapshot]:
    sources = {
        name: {at.device for at in site.devices[name].fields if isinstance(at, GatheredField)}
        for name in names
    }
    needed = {*names}.union(*sources.values())
    devices = {name: device for name, device in site.devices.items() if name in needed}
    owners = await running.find_owners(site.state_dir, devices)
    for name in names:
        if name not in owners and not sources[name].isdisjoint(owners):
            owners[name] = running.GatewayError(running.NOT_LOADED)
    snapshots: dict[str, Snapshot] = {}
    asked: dict[running.RunningGateway, dict[str, str]] = {}
    for name, owner in owners.items():
        if isinstance(owner, running.GatewayError):
            snapshots[name] = offline(str(owner))
            continue
        asked.setdefault(owner.gateway, {})[name] = owner.name
        if not owner.is_alike:
            tell(f"{name}: {running.OTHER_SETTINGS}")
    free = {name: device for name, device in devices.items() if name not in owners}
    deadline = now() + wait
    for part in await asyncio.gather(
        poll_once(site, free, deadline), *(_ask(*pair, deadline) for pair in asked.items())
    ):
        snapshots |= part
    return snapshots


async def _ask(
    gateway: running.RunningGateway, their_names: Mapping[str, str], deadline: float
) -> dict[str, Snapshot]:
    """A gateway that has just started is given time for its first poll."""
    snapshots: dict[str, Snapshot] = {}
    left = list(their_names)
    while True:
        try:
            answers = await gateway.read([their_names[name] for name in left])
        except running.GatewayError as error:
            answers = [offline(str(error)) for _ in left]
        snapshots |= zip(left, answers, strict=True)
        left = [
            name for name in left if not (snapshots[name]["online"] or snapshots[name]["error"])
        ]
        if not left or now() >= deadline:
            return snapshots
        await asyncio.sleep(ASK_AGAIN_SECONDS)


async def poll_once(
    site: Site, devices: Mapping[str, Device], deadline: float
) -> dict[str, Snapshot]:
    """Each device after its first poll, its first failure or the deadline. Nothing is saved."""
    gateway = Gateway()
    states, first = gateway.store.devices, dict[str, Snapshot]()

    def keep(state: DeviceState) -> None:
        """It may be lost again while a slower device is waited for."""
        if state.online:
            first[state.name] = snapshot(state)

    def awaits_a_call(state: DeviceState) -> bool:
        return (state.last_error or "").startswith(NOBODY_CALLED) and state.name not in first

    gateway.store.on_status.append(keep)
    fleet = Fleet(gateway, StateFolder(site.state_dir, read_only=True))
    fleet.start(devices)
    try:
        while now() < deadline and (
            not fleet.has_tried_all() or any(map(awaits_a_call, states.values()))
        ):
            await asyncio.sleep(0.02)
        latest = {name: snapshot(state) for name, state in states.items()}
        return {name: at if at["online"] else first.get(name, at) for name, at in latest.items()}
    finally:
        await fleet.close()


def as_printed(snapshot: Snapshot) -> dict[str, object]:
    """What `--json` has for one device. It has `warnings` only if there are any."""
    keys = ("online", "error", "values", "units", *["warnings"] * bool(snapshot["warnings"]))
    return {key: snapshot[key] for key in keys}


def _print_tables(snapshots: Mapping[str, Snapshot]) -> None:
    for position, (name, each) in enumerate(snapshots.items()):
        if position:
            print()
        if not each["online"]:
            print(f"{name}: offline: {printable(each['error'])}")
            continue
        print(f"{name}: online")
        rows = [
            (field, text, each["units"].get(field, "")) for field, text in each["texts"].items()
        ]
        print_table(("FIELD", "VALUE", "UNIT"), rows)
        for warning in each["warnings"]:
            tell(f"{name}: warning: {printable(warning)}")
