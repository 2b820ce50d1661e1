"""The Modbus server: its listeners and buses, and the units behind each."""

import asyncio
import logging
import socket
from collections.abc import Collection, Mapping

from translator.config.model import Device, Site
from translator.core.gateway import Gateway
from translator.core.mapping import DeviceMapping
from translator.core.schema import Endpoint
from translator.core.store import DeviceState
from translator.links.sockets import bind
from translator.modbus.clients import Clients, Port
from translator.modbus.connection import Connection
from translator.modbus.layout import Layout
from translator.modbus.rtu.buses import Buses, units_of_port
from translator.modbus.rtu.over_tcp import RtuConnection
from translator.modbus.rtu.slave import Shared
from translator.modbus.units import GATEWAY_UNITS, DeviceUnit, Unit, units_of_listener

BACKLOG = 512
KERNEL_BUFFER = 32768
LAST_WRITES = 2.0


class ModbusServer:
    """Modbus TCP and RTU, from the same units."""

    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._clients = Clients(gateway)
        self._rtu = Shared(self._clients)
        self.buses = Buses(self._rtu)
        self._listeners: dict[Endpoint, asyncio.Server] = {}
        self._ports: dict[Endpoint, Port] = {}
        self._units: dict[str, DeviceUnit] = {}
        self._layouts: dict[DeviceMapping, Layout] = {}
        self._names: dict[Endpoint, list[str]] = {}
        """Of each listener's devices."""
        self._has_shared_port = False
        gateway.store.on_change.append(self._values_changed)
        gateway.store.on_status.append(self._status_changed)

    async def listen(self, site: Site) -> None:
        wanted = _listeners_of(site)
        for endpoint in [at for at in self._listeners if at not in wanted]:
            # Its clients stay until `configure`, as the reload may yet be refused.
            self._listeners.pop(endpoint).close()
        for endpoint in wanted:
            if endpoint not in self._listeners:
                await self._start_listening(endpoint)

    def configure(self, site: Site, changed: Collection[str] | None = None) -> None:
        """Serve this site. A unit goes on where it has the very same `Device` as the last."""
        had_shared_port, self._has_shared_port = (
            self._has_shared_port,
            bool(site.modbus.shared_ports),
        )
        if changed is None or had_shared_port != self._has_shared_port:
            changed = {**self._units, **site.devices}
        self._layouts, states = {}, self._gateway.store.devices
        for name in changed:
            device, unit = site.devices.get(name), self._units.pop(name, None)
            if device and device.modbus_unit and (device.modbus_listen or self._has_shared_port):
                is_kept = unit and unit.device is device and unit.state is states[name]
                self._units[name] = unit if unit and is_kept else self._unit_for(device, unit)
        wanted = _listeners_of(site)
        for endpoint in self._ports.keys() - wanted.keys():
            self._drop_port(endpoint)
        self._names = {at: [device.name for device in devices] for at, devices in wanted.items()}
        self._hand_out_units(site, wanted.keys())

    def renew(self, site: Site, names: Collection[str]) -> None:
        """Serve these devices anew."""
        renewed = self._units.keys() & names
        for name in renewed:
            self._units[name] = self._unit_for(site.devices[name], self._units[name])
        changed = [at for at, served in self._names.items() if not renewed.isdisjoint(served)]
        self._hand_out_units(site, changed)

    async def close(self) -> None:
        while self._listeners:
            self._listeners.popitem()[1].close()
        for endpoint in list(self._ports):
            self._drop_port(endpoint)
        await self.buses.close()
        self._rtu.stalls.stop()
        if self._clients.writes:
            # A command on its way deserves its audit line.
            await asyncio.wait(self._clients.writes, timeout=LAST_WRITES)
        for task in self._clients.writes:
            task.cancel()
        await asyncio.gather(*self._clients.writes, return_exceptions=True)

    def _unit_for(self, device: Device, former: DeviceUnit | None) -> DeviceUnit:
        if device.mapping not in self._layouts:
            self._layouts[device.mapping] = Layout(device.mapping)
        unit = DeviceUnit(self._gateway, device, self._layouts[device.mapping])
        if former:
            unit.succeed(former)
        return unit

    def _hand_out_units(self, site: Site, endpoints: Collection[Endpoint]) -> None:
        """To these listeners, and to the buses."""
        rtu_ports = {rtu.listen: rtu for rtu in site.modbus.rtu}
        for endpoint in endpoints:
            port, rtu = self._ports[endpoint], rtu_ports.get(endpoint)
            if (port.rtu is None) != (rtu is None):
                self._drop_connections(port)
            units = units_of_listener(
                self._gateway, [self._units[n] for n in self._names[endpoint]]
            )
            if rtu:
                units = units_of_port(rtu, units)
            self._warn_of_default_unit(endpoint, port.units, units)
            port.units, port.rtu = units, rtu
        on_buses = site.shared_modbus_devices() if site.modbus.rtu else []
        self.buses.configure(site, [self._units[device.name] for device in on_buses])
        (self._rtu.stalls.start if site.modbus.rtu else self._rtu.stalls.stop)()
        self._clients.configure(site.modbus)

    async def _start_listening(self, endpoint: Endpoint) -> None:
        sock = bind(endpoint, socket.SOCK_STREAM, "Modbus")
        port = self._ports.setdefault(endpoint, Port())
        # Connections inherit these. The kernel would let each grow to megabytes.
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, KERNEL_BUFFER)
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, KERNEL_BUFFER)
        self._listeners[endpoint] = await asyncio.get_running_loop().create_server(
            lambda: self._connection(port), sock=sock, backlog=BACKLOG
        )

    def _connection(self, port: Port) -> asyncio.Protocol:
        if port.rtu:
            return RtuConnection(self._rtu, port, port.rtu)
        return Connection(self._clients, port)

    def _warn_of_default_unit(
        self, endpoint: Endpoint, before: Mapping[int, Unit] | None, after: Mapping[int, Unit]
    ) -> None:
        """Many clients read unit 255 unless told otherwise, and would not notice the change."""
        if not before or 255 not in after or 255 not in before:
            return
        if before.keys() <= set(GATEWAY_UNITS) and not _device_at(before, 255):
            return
        old, new = _device_at(before, 255), _device_at(after, 255)
        if old != new:
            gateway = "the gateway's own online bits"
            text = (
                f"Modbus unit 255 on {endpoint} was {old or gateway}, and is now {new or gateway}"
            )
            advice = ""
            if old and any(_device_at(after, number) == old for number in after):
                advice = f": give {old} 'modbus_unit: 255' if a client reads it there"
            self._gateway.journal.add("reload", None, text + advice, logging.WARNING)

    def _drop_port(self, endpoint: Endpoint) -> None:
        port = self._ports.pop(endpoint)
        port.units = None
        self._drop_connections(port)

    def _drop_connections(self, port: Port) -> None:
        for connection in [one for one in self._clients.connections if one.port is port]:
            connection.drop()

    def _values_changed(self, state: DeviceState, fields: Collection[str]) -> None:
        if (unit := self._units.get(state.name)) and unit.state is state:
            unit.values_changed(fields)

    def _status_changed(self, state: DeviceState) -> None:
        if (unit := self._units.get(state.name)) and unit.state is state:
            unit.status_changed()


def _listeners_of(site: Site) -> dict[Endpoint, list[Device]]:
    for_rtu = {port.listen: site.shared_modbus_devices() for port in site.modbus.rtu if port.listen}
    return site.modbus_listeners() | for_rtu


def _device_at(units: Mapping[int, Unit], number: int) -> str | None:
    unit = units[number]
    return unit.device.name if isinstance(unit, DeviceUnit) else None
