"""The SNMP agent, as the gateway starts, reloads and stops it."""

from collections.abc import Collection

from translator.config.model import Site
from translator.core.alarms import AlarmNews
from translator.core.device_warnings import WarningNews
from translator.core.gateway import Gateway
from translator.core.mapping import DeviceMapping
from translator.core.schema import Endpoint
from translator.core.store import DeviceState
from translator.links.udp import Sender, UdpPort
from translator.snmp.access import Access
from translator.snmp.appliance import Appliance
from translator.snmp.device import Layout, ServedDevice
from translator.snmp.engine.usm import UsmEngine
from translator.snmp.engine_id import EngineFile
from translator.snmp.layout import compile_layout
from translator.snmp.notify.delivery import Delivery
from translator.snmp.notify.notices import Notices
from translator.snmp.notify.watch import Watch
from translator.snmp.responder import Responder
from translator.storage import StateFolder


def _listeners(site: Site) -> dict[Endpoint, bytes | None]:
    """Each port, and the name of the device that has it to itself."""
    listeners: dict[Endpoint, bytes | None] = dict.fromkeys(site.snmp.listen)
    for device in site.devices.values():
        listeners.update(dict.fromkeys(device.snmp_listen, device.name.encode()))
    return listeners


class SnmpServer:
    def __init__(self, gateway: Gateway, storage: StateFolder) -> None:
        self.responder: Responder | None = None
        self._gateway = gateway
        self._engine_file = EngineFile(gateway, storage)
        self._ports: dict[Endpoint, UdpPort] = {}
        self._listeners: dict[Endpoint, bytes | None] = {}
        self._devices: dict[str, ServedDevice] = {}
        self._watches: dict[str, Watch] = {}
        self._delivery = Delivery(gateway)
        self._notices = Notices(gateway, self._delivery.send)
        gateway.store.on_change.append(self._values_changed)
        gateway.store.on_status.append(self._status_changed)
        gateway.store.on_event.append(self._event_happened)
        gateway.store.on_alarm.append(self._alarm_changed)
        gateway.store.on_warning.append(self._warning_changed)

    async def listen(self, site: Site) -> None:
        wanted = _listeners(site)
        for endpoint in self._ports.keys() - wanted.keys():
            self._ports.pop(endpoint).close()
        for endpoint in wanted:
            if endpoint not in self._ports:
                self._ports[endpoint] = UdpPort(endpoint, self._receive, "SNMP")
        if site.snmp.users:
            await self._engine_file.boot()

    def configure(self, site: Site) -> None:
        settings, identity = site.snmp, self._engine_file.identity
        self._devices = self._served_devices(site)
        appliance = Appliance(self._gateway, settings, self._devices.values(), identity)
        access = Access(settings, appliance, self._devices)
        is_start = self.responder is None
        responder = self.responder = self.responder or Responder(self._gateway, access)
        responder.access = access
        if not (settings.users and identity):
            responder.usm = None
        elif responder.usm is None or responder.usm.users != settings.users:
            responder.usm = UsmEngine(identity, settings.users)
        self._listeners = _listeners(site)
        self._delivery.configure(site, responder.usm)
        self._notices.enterprise = settings.enterprise
        if is_start:
            self._notices.cold_start()
        self._watch_devices()

    async def close(self) -> None:
        self._devices = {}
        self._watch_devices()
        while self._ports:
            self._ports.popitem()[1].close()
        if self.responder:
            await self.responder.close()
        await self._delivery.close()
        await self._engine_file.close()

    def _served_devices(self, site: Site) -> dict[str, ServedDevice]:
        layouts: dict[DeviceMapping, Layout] = {}
        devices = {}
        for name, config in site.devices.items():
            if config.mapping not in layouts:
                layouts[config.mapping] = compile_layout(self._gateway, site.snmp, config.mapping)
            ups = self._devices[name].ups if name in self._devices else None
            devices[name] = ServedDevice(self._gateway, config, layouts[config.mapping], ups)
        return devices

    def _watch_devices(self) -> None:
        for name in self._watches.keys() - self._devices.keys():
            self._watches.pop(name).close()
        for name, device in self._devices.items():
            if name not in self._watches:
                self._watches[name] = Watch(self._gateway, self._notices, device)
            self._watches[name].attach(device)

    def _receive(self, port: UdpPort, data: bytes, sender: Sender) -> None:
        if self.responder and port.endpoint in self._listeners:
            self.responder.receive(port, data, sender, self._listeners[port.endpoint])

    def _serves(self, state: DeviceState) -> bool:
        return state.name in self._devices and self._devices[state.name].state is state

    def _values_changed(self, state: DeviceState, fields: Collection[str]) -> None:
        if self._serves(state):
            self._devices[state.name].values_changed(fields)
            self._watches[state.name].values_changed(fields)

    def _status_changed(self, state: DeviceState) -> None:
        if self._serves(state):
            self._devices[state.name].status_changed()
            self._watches[state.name].status_changed()

    def _event_happened(self, state: DeviceState, text: str) -> None:
        if self._serves(state):
            self._watches[state.name].event(text)

    def _alarm_changed(self, state: DeviceState, news: AlarmNews) -> None:
        if self._serves(state):
            self._notices.alarm(self._devices[state.name], news)

    def _warning_changed(self, state: DeviceState, news: WarningNews) -> None:
        if self._serves(state):
            self._notices.warning(self._devices[state.name], news)
