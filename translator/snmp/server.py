"""The SNMP agent, as the gateway starts, reloads and stops it."""

from collections.abc import Collection, Iterable, Mapping
from weakref import WeakValueDictionary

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
        self._layouts: WeakValueDictionary[DeviceMapping, Layout] = WeakValueDictionary()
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

    def configure(self, site: Site, changed: Collection[str] | None = None) -> None:
        """Serve this site from now on."""
        settings, statistics = site.snmp, self.statistics
        identity = self._identity = self._engine_file.identity
        if site.snmp is not self._settings:
            self._settings = site.snmp
            self._layouts.clear()
        names = {**self._devices, **site.devices} if changed is None else changed
        former = self._serve_anew(site, names)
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
        self._watch(former)
        if self._own:
            self._own.close()
        self._own = own

    def renew(self, site: Site, names: Collection[str]) -> None:
        """Serve these devices anew."""
        assert self._own and self.responder
        self._watch(self._serve_anew(site, names))
        renewed = [self._devices[name] for name in names]
        self._own.by_id.update((device.config.id, device) for device in renewed)
        self.responder.access.renew(renewed)

    async def close(self) -> None:
        """Stop serving and sending."""
        self._devices = {}
        self._watch(dict.fromkeys(self._watches))
        self._ports.close()
        if self.responder:
            await self.responder.close()
        await self._delivery.close()
        await self._engine_file.close()

    def _serve_anew(self, site: Site, names: Iterable[str]) -> dict[str, ServedDevice | None]:
        """Follow the site for the devices of these names. Gives what was served in their place."""
        former = {}
        for name in names:
            before, config = self._devices.get(name), site.devices.get(name)
            if config is None:
                del self._devices[name]
            elif (
                before
                and before.config is config
                and self._serves(self._gateway.store.devices[name])
            ):
                continue
            else:
                layout, ups = self._layout_of(site, config.mapping), before.ups if before else None
                self._devices[name] = ServedDevice(self._gateway, config, layout, ups)
            former[name] = before
        return former

    def _layout_of(self, site: Site, mapping: DeviceMapping) -> Layout:
        if (layout := self._layouts.get(mapping)) is None:
            layout = self._layouts[mapping] = compile_layout(self._gateway, site.snmp, mapping)
        return layout

    def _watch(self, former: Mapping[str, ServedDevice | None]) -> None:
        for name, before in former.items():
            if (device := self._devices.get(name)) is None:
                self._watches.pop(name).close()
            else:
                if name not in self._watches:
                    self._watches[name] = Watch(self._gateway, self._notices, device)
                self._watches[name].attach(device)
            if before:
                before.close()

    def _serves(self, state: DeviceState) -> bool:
        return state.name in self._devices and self._devices[state.name].state is state

    def _values_changed(self, state: DeviceState, fields: Collection[str]) -> None:
        if (device := self._devices.get(state.name)) and device.state is state:
            device.values_changed(fields)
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
