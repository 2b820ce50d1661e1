"""The SNMP agent, as the gateway starts, reloads and stops it."""

from collections.abc import Collection, Mapping

from translator.config.model import Site, SnmpSettings
from translator.core.alarms import AlarmNews
from translator.core.device_warnings import WarningNews
from translator.core.gateway import Gateway
from translator.core.mapping import DeviceMapping
from translator.core.store import DeviceState
from translator.snmp.access import Access
from translator.snmp.device import Layout, ServedDevice
from translator.snmp.engine.usm import UsmEngine
from translator.snmp.engine_id import EngineFile, EngineIdentity
from translator.snmp.gateway_view import ServedGateway
from translator.snmp.layout import compile_layout
from translator.snmp.notify.delivery import Delivery
from translator.snmp.notify.gateway_notices import AuthenticationTraps
from translator.snmp.notify.notices import Notices
from translator.snmp.notify.watch import Watch
from translator.snmp.ports import Ports
from translator.snmp.responder import Responder
from translator.snmp.statistics import new_statistics
from translator.snmp.v3.local_engine import LocalEngine
from translator.storage import StateFolder


class SnmpServer:
    """Serves the store over SNMP, and sends its notifications. A `config.server.Server`."""

    def __init__(self, gateway: Gateway, storage: StateFolder) -> None:
        self.responder: Responder | None = None
        self._gateway = gateway
        self._engine_file = EngineFile(gateway, storage)
        self._identity: EngineIdentity | None = None
        self.statistics = new_statistics()
        self._ports = Ports()
        self._devices: dict[str, ServedDevice] = {}
        self._own: ServedGateway | None = None
        self._settings: SnmpSettings | None = None
        self._layouts: dict[DeviceMapping, Layout] = {}
        self._watches: dict[str, Watch] = {}
        self._delivery = Delivery(gateway)
        self._notices = Notices(gateway, self._delivery.send)
        self._authentication_traps = AuthenticationTraps(gateway, self._delivery.send)
        gateway.store.on_change.append(self._values_changed)
        gateway.store.on_status.append(self._status_changed)
        gateway.store.on_event.append(self._event_happened)
        gateway.store.on_alarm.append(self._alarm_changed)
        gateway.store.on_warning.append(self._warning_changed)

    async def listen(self, site: Site) -> None:
        """Open the site's ports, and count the SNMPv3 engine's boot before anything is served."""
        self._ports.listen(site)
        if site.snmp.users:
            await self._engine_file.boot(site.snmp.engine_id, self._identity)

    def configure(self, site: Site) -> None:
        """Serve this site from now on."""
        settings, statistics = site.snmp, self.statistics
        identity = self._identity = self._engine_file.identity
        former, self._devices = self._devices, self._served_devices(site)
        own = ServedGateway(self._gateway, settings, self._devices.values(), identity, statistics)
        access = Access(settings, own, self._devices)
        is_start = self.responder is None
        responder = self.responder = self.responder or Responder(
            self._gateway, access, statistics, self._authentication_traps.failed
        )
        responder.access = access
        local = responder.usm.local if responder.usm else None
        if not (settings.users and identity):
            responder.usm = None
        elif local is None or (local.identity, local.users) != (identity, settings.users):
            responder.usm = UsmEngine(LocalEngine(identity, settings.users, statistics))
        self._ports.serve(site, responder.receive)
        self._delivery.configure(site, identity)
        self._authentication_traps.enabled = settings.authentication_traps
        self._notices.enterprise = settings.enterprise
        if is_start:
            self._notices.cold_start()
        self._watch_devices(former)
        for name, device in former.items():
            if self._devices.get(name) is not device:
                device.close()
        if self._own:
            self._own.close()
        self._own = own

    def renew(self, site: Site, names: Collection[str]) -> None:
        """Serve these devices anew."""
        assert self._own and self.responder
        for name in names:
            config, former = site.devices[name], self._devices[name]
            layout = self._layout_of(site, config.mapping)
            device = ServedDevice(self._gateway, config, layout, former.ups)
            self._devices[name] = self._own.by_id[config.id] = device
            self._watches[name].attach(device)
            former.close()
        self.responder.access = Access(site.snmp, self._own, self._devices)

    async def close(self) -> None:
        """Stop serving and sending."""
        self._devices = {}
        self._watch_devices({})
        self._ports.close()
        if self.responder:
            await self.responder.close()
        await self._delivery.close()
        await self._engine_file.close()

    def _served_devices(self, site: Site) -> dict[str, ServedDevice]:
        """Those of the last site go on, where this one has the very same `Device`."""
        mappings = {config.mapping for config in site.devices.values()}
        kept = self._layouts if site.snmp is self._settings else {}
        self._settings, self._layouts = site.snmp, {at: kept[at] for at in mappings & kept.keys()}
        former, states, devices = self._devices, self._gateway.store.devices, {}
        for name, config in site.devices.items():
            device = former.get(name)
            if device is None or device.config is not config or device.state is not states[name]:
                layout, ups = self._layout_of(site, config.mapping), device.ups if device else None
                device = ServedDevice(self._gateway, config, layout, ups)
            devices[name] = device
        return devices

    def _layout_of(self, site: Site, mapping: DeviceMapping) -> Layout:
        if mapping not in self._layouts:
            self._layouts[mapping] = compile_layout(self._gateway, site.snmp, mapping)
        return self._layouts[mapping]

    def _watch_devices(self, former: Mapping[str, ServedDevice]) -> None:
        for name in self._watches.keys() - self._devices.keys():
            self._watches.pop(name).close()
        for name, device in self._devices.items():
            if former.get(name) is device:
                continue
            if name not in self._watches:
                self._watches[name] = Watch(self._gateway, self._notices, device)
            self._watches[name].attach(device)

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
