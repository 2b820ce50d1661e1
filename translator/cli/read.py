"""translator read"""

import asyncio
import json
import logging
from collections.abc import Mapping
from typing import Annotated, NamedTuple

import typer

from translator.agent.fleet import Fleet
from translator.cli.common import (
    AsJson,
    SiteFile,
    duration_or_exit,
    print_table,
    require_known,
    run_loop,
    site_or_exit,
)
from translator.config.model import Device, Site
from translator.core.clock import now
from translator.core.fields import Field, Value
from translator.core.gateway import Gateway
from translator.core.gathered import SITE, GatheredField
from translator.core.store import DeviceState
from translator.core.text import printable
from translator.storage import StateFolder


class Reading(NamedTuple):
    values: dict[Field, Value]
    error: str | None = None


def read(
    site_file: SiteFile,
    device: Annotated[
        str | None, typer.Argument(metavar="[DEVICE]", help="Default: every device.")
    ] = None,
    as_json: AsJson = False,
    wait: Annotated[str, typer.Option(help="The longest to wait for a device.")] = "2min",
) -> None:
    """Poll once and print the values. Exits with 1 if a device does not answer."""
    site, _ = site_or_exit(site_file)
    if device is not None:
        require_known("device", device, site.devices)
    seconds = duration_or_exit("--wait", wait)
    logging.getLogger("translator").setLevel(logging.ERROR)
    if device is None:
        readings = run_loop(_poll_once(site, site.devices, seconds))
    else:
        gathered = [
            at.device for at in site.devices[device].fields if isinstance(at, GatheredField)
        ]
        devices = {name: site.devices[name] for name in (device, *gathered)}
        readings = {device: run_loop(_poll_once(site, devices, seconds))[device]}
    if as_json:
        print(json.dumps({name: _as_json(each) for name, each in readings.items()}, indent=2))
    else:
        _print_tables(readings)
    if any(reading.error for reading in readings.values()):
        raise typer.Exit(1)


async def _poll_once(site: Site, devices: Mapping[str, Device], wait: float) -> dict[str, Reading]:
    gateway, readings = Gateway(), {}

    def take(state: DeviceState) -> None:
        if state.online:
            known = {f: state.values[f.name] for f in state.catalog if f.name in state.values}
            readings[state.name] = Reading(known)

    gateway.store.on_status.append(take)
    fleet = Fleet(gateway, StateFolder(site.state_dir, read_only=True))
    fleet.start(devices)
    try:
        deadline = now() + wait
        while not fleet.is_settled() and now() < deadline:
            await asyncio.sleep(0.02)
        for name in (name for name, device in devices.items() if device.protocol is SITE):
            take(gateway.store.devices[name])
        return {
            name: readings.get(name) or Reading({}, state.last_error or "nothing was heard in time")
            for name, state in gateway.store.devices.items()
        }
    finally:
        await fleet.close()


def _as_json(reading: Reading) -> dict[str, object]:
    return {
        "online": reading.error is None,
        "error": reading.error,
        "values": {f.name: f.label(value) or value for f, value in reading.values.items()},
        "units": {field.name: field.unit for field in reading.values if field.unit},
    }


def _print_tables(readings: Mapping[str, Reading]) -> None:
    for position, (name, reading) in enumerate(readings.items()):
        if position:
            print()
        if reading.error:
            print(f"{name}: offline: {printable(reading.error)}")
            continue
        print(f"{name}: online")
        rows = [(f.name, f.display(value), f.unit or "") for f, value in reading.values.items()]
        print_table(("FIELD", "VALUE", "UNIT"), rows)
