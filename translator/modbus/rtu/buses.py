"""The buses of a site, as reloads add, change and remove them."""

import asyncio
from collections.abc import Collection, Mapping

from translator.config.model import Site
from translator.config.rtu_settings import RtuPort
from translator.links.address import LinkSettings
from translator.links.connector import Connector
from translator.modbus.rtu.bus import Bus, Opener
from translator.modbus.rtu.slave import BROADCAST, Shared
from translator.modbus.units import DeviceUnit, Unit


def units_of_port(port: RtuPort, units: Mapping[int, Unit]) -> dict[int, Unit]:
    """Those of a Modbus TCP listener's units that the port answers."""
    return {
        number: unit
        for number, unit in units.items()
        if number != BROADCAST and (port.units is None or number in port.units)
    }


class Buses:
    """A port whose line settings stay the same stays open over a reload."""

    def __init__(self, shared: Shared) -> None:
        self._shared, self._connector = shared, Connector()
        self.opener: Opener = self._connector
        self._buses: dict[tuple[LinkSettings, bool | None], Bus] = {}
        self._closing: set[asyncio.Task[None]] = set()

    def configure(self, site: Site, devices: Collection[DeviceUnit]) -> None:
        """Serve these devices on the site's buses. A port that is missing is waited for."""
        wanted = {
            (port.link_settings(site.path.parent), port.echo): port
            for port in site.modbus.rtu
            if port.link
        }
        self._close(self._buses.keys() - wanted.keys())
        self._connector.keep_only({link.address for link, _ in wanted})
        # Not unit 255 too, as over TCP: on a bus it is some makers' second broadcast address.
        units = {unit.device.modbus_unit or 0: unit for unit in devices}
        for key, port in wanted.items():
            if key not in self._buses:
                self._buses[key] = Bus(self._shared, key[0], port, self.opener, self._closed())
            self._buses[key].settings, self._buses[key].units = port, units_of_port(port, units)

    async def close(self) -> None:
        """Return once every port is free."""
        self._close(list(self._buses))
        await self._closed()

    def _close(self, keys: Collection[tuple[LinkSettings, bool | None]]) -> None:
        for bus in map(self._buses.pop, keys):
            bus.close()
            self._closing.add(bus.task)
            bus.task.add_done_callback(self._closing.discard)

    def _closed(self) -> asyncio.Future[list[BaseException | None]]:
        return asyncio.gather(*self._closing, return_exceptions=True)
