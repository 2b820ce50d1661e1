"""translator demo"""

import asyncio
import contextlib
import os
import secrets
import tempfile
from collections.abc import AsyncIterator, Mapping
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from translator.cli.common import fail, run_loop
from translator.config.model import Site
from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.core.bacnet_objects import objects_of
from translator.core.clock import now
from translator.core.mapping import dotted
from translator.protocols.registry import PROTOCOLS
from translator.protocols.simulation import Simulator
from translator.protocols.simulator_ports import serve

MAX_WAIT_S = 15.0
OUTAGE = {"fail_after": "2min", "low_after": "20s", "fail_for": "40s", "repeat": True}

SITE = """\
version: 1
snmp:
  listen: 127.0.0.1:{snmp_port}
  name: translator-demo
  location: Simulated
  communities:
    - {{name: public}}
    - {{name: private, access: write}}
modbus:
  listen: 127.0.0.1:{modbus_port}
  write_from: [{{address: 127.0.0.1, actions: edge}}]
http:
  listen: 127.0.0.1:{http_port}
devices:
  ups1: {{id: 1, mapping: sec-ups, link: ./sec, address: 1}}
  pdu1:
    id: 2
    mapping: racklink
    link: {racklink}
    password: {password}
    writable: ["outlet.*"]
  hub1:
    id: 3
    mapping: linkmanager
    link: "{linkmanager}"
    limits:
      sensor.1.temperature: {{high: -15, delay: 10s, hysteresis: 1, severity: critical}}
  amp1: {{id: 4, mapping: empower, link: ./empower}}
  aux1: {{id: 5, mapping: sec-aux, link: ./sec, address: 2}}
  meter1: {{id: 6, mapping: sdm630, link: "{modbus}"}}
"""
BACNET = """\
bacnet:
  listen: 127.0.0.1:{port}
  instance: 50000
  network: 5020
  write_from: [{{address: 127.0.0.1, actions: edge}}]
"""
METER = [
    *("L1.voltage=231.2", "L2.voltage=229.6", "L3.voltage=230.4", "energy.export=0"),
    *(f"L{n}-L.voltage=399" for n in (1, 2, 3)),
    *(f"{line}powerfactor=0.978" for line in ("L1.", "L2.", "L3.", "")),
    *("realpower=2700", "power=2760", "reactive_power=570"),
]

Port = Annotated[int, typer.Option(min=1, max=65535)]


class DemoSite(NamedTuple):
    """The demo's site, and the simulators that play its devices."""

    site: Site
    simulators: Mapping[str, Simulator]
    """By protocol."""


def demo(
    snmp_port: Port = 1161,
    modbus_port: Port = 5020,
    http_port: Port = 8080,
    bacnet_port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="Serve BACnet/IP too, as on 47808.")
    ] = None,
) -> None:
    """Run the gateway on loopback with a simulated device of each kind."""
    # The servers take a while to import, which the other commands need not wait for.
    from translator.agent import service
    from translator.agent.agent import Agent
    from translator.agent.logs import logging_to_stderr

    async def main(folder: Path) -> None:
        ports = snmp_port, modbus_port, http_port
        async with simulated_site(folder, *ports, bacnet_port=bacnet_port) as (site, _):
            agent = Agent(site)

            async def introduce() -> None:
                deadline = now() + MAX_WAIT_S
                while not agent.fleet.has_tried_all() and now() < deadline:
                    await asyncio.sleep(0.05)
                await asyncio.sleep(0.1)  # the log's last lines are on their way
                print(_things_to_try(site) + _bacnet_to_try(site), flush=True)

            await service.serve(agent, introduce)

    with tempfile.TemporaryDirectory(prefix="translator-demo-") as folder, logging_to_stderr():
        try:
            run_loop(main(Path(folder)))
        except ConfigError as error:
            fail(error.problems[0].message)


@contextlib.asynccontextmanager
async def simulated_site(
    folder: Path,
    snmp_port: int,
    modbus_port: int,
    http_port: int,
    outage: Mapping[str, object] = OUTAGE,
    bacnet_port: int | None = None,
) -> AsyncIterator[DemoSite]:
    """The demo's devices, running, and its site file. `outage={}` keeps the mains on."""
    password = secrets.token_hex(8)
    equipment: dict[str, tuple[str, Mapping[str, object]]] = {
        "sec": (f"pty:{folder}/sec", {"ups": 1, "aux": 2, **outage}),
        "racklink": ("tcp://127.0.0.1:0", {"password": password}),
        "linkmanager": ("tcp://127.0.0.1:0", {}),
        "empower": (f"pty:{folder}/empower", {"rf_power": True}),
        "modbus": ("tcp://127.0.0.1:0", {"values": METER, "gaps": "zero"}),
    }
    simulators, links = {}, {}
    with contextlib.ExitStack() as running:
        for name, (link, options) in equipment.items():
            protocol = PROTOCOLS[name]
            simulators[name] = protocol.simulator(
                protocol.simulator_options.model_validate(options)
            )
            running.callback(simulators[name].close)
            port = await serve(simulators[name], link)
            running.callback(port.close)
            links[name] = port.link
        ports = {"snmp_port": snmp_port, "modbus_port": modbus_port, "http_port": http_port}
        path = folder / "site.yaml"
        bacnet = BACNET.format(port=bacnet_port) if bacnet_port else ""
        path.write_text(SITE.format(password=password, **ports, **links) + bacnet)
        yield DemoSite(load_site(path, PROTOCOLS)[0], simulators)


def _bacnet_to_try(site: Site) -> str:
    if site.bacnet is None:
        return ""
    ups = site.devices["ups1"]
    volts = next(one for one in objects_of(ups.mapping) if one.field.name == "battery.voltage")
    return f"""\
  # BACnet/IP: send a Who-Is straight to {site.bacnet.listen}, as loopback has no broadcasts.
  # The battery voltage is {volts} of device {site.bacnet.instance + ups.id}.
"""


def _things_to_try(site: Site) -> str:
    def oid(device: str, field: str) -> str:
        return dotted(site.devices[device].mapping.points[field].snmp[0].oid)

    def address(device: str, field: str) -> str:
        where = site.devices[device].mapping.points[field].modbus[0].address
        return f"-a {site.devices[device].modbus_unit} -r {where}"

    snmp, mbpoll = site.snmp.listen[0], f"mbpoll -1 -0 -p {site.modbus.listen[0].port}"
    return f"""
Six simulated devices are being served: {", ".join(site.devices)}. Ctrl-C stops it.
Every two minutes the UPS loses its mains for 40 s. The site file is {site.path}
For a freezer alarm, set hub1's limit to `high: -35` there, and `kill -HUP {os.getpid()}`.

  # The status page
  http://{site.http.listen[0]}/
  # The UPS's battery voltage in tenths, then all of its UPS-MIB
  snmpget -v2c -c public@ups1 {snmp} {oid("ups1", "battery.voltage")}
  {mbpoll} {address("ups1", "battery.voltage")} 127.0.0.1
  snmpbulkwalk -v2c -c public@ups1 {snmp} 1.3.6.1.2.1.33
  # The table of devices
  snmpbulkwalk -v2c -c public {snmp} {dotted((*site.snmp.enterprise, 1, 2))}
  # A wireless freezer sensor in tenths of a degree C, and the amplifier in degrees
  {mbpoll} {address("hub1", "sensor.1.temperature")} 127.0.0.1
  snmpget -v2c -c public@amp1 {snmp} {oid("amp1", "temperature")}
  # A Modbus meter, read by SNMP: the voltage of L1 in tenths
  snmpget -v2c -c public@meter1 {snmp} {oid("meter1", "L1.voltage")}
  # Switch the PDU's outlet 3 off by SNMP, and on again by Modbus
  snmpset -v2c -c private@pdu1 {snmp} {oid("pdu1", "outlet.3.state")} i 2
  {mbpoll} -t 0 {address("pdu1", "outlet.3.state")} 127.0.0.1 1
"""
