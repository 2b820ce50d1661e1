"""What each notification carries."""

from collections.abc import Callable, Iterable

from translator.core.alarms import AlarmNews
from translator.core.conversion import Oid
from translator.core.device_warnings import WarningNews
from translator.core.fields import Value
from translator.core.gateway import Gateway
from translator.core.text import printable
from translator.snmp import ber, objects
from translator.snmp.device import ServedDevice
from translator.snmp.messages import Notice
from translator.snmp.ups import mib

COLD_START: Oid = (1, 3, 6, 1, 6, 3, 1, 1, 5, 1)


def served_varbinds(device: ServedDevice, *oids: Oid) -> tuple[bytes, ...]:
    """The objects as they are served. An absent one is NULL, as receivers go by position."""
    served = (ber.split(device.view.get(ber.name_of(oid))) for oid in oids)
    absent = (ber.NO_SUCH_OBJECT, ber.NO_SUCH_INSTANCE)
    return tuple(
        ber.varbind(name, ber.NULL if value in absent else value) for name, value in served
    )


class Notices:
    """Builds the notifications about devices, and hands them to `send`."""

    def __init__(self, gateway: Gateway, send: Callable[[Notice], None]) -> None:
        self.enterprise: Oid = ()
        self._gateway, self._send = gateway, send

    def cold_start(self) -> None:
        """Send coldStart."""
        self._send(Notice(COLD_START, self._gateway.uptime))

    def status(self, device: ServedDevice, online: bool) -> None:
        """Send translatorDeviceOnline or translatorDeviceOffline."""
        if online:
            self._own(objects.DEVICE_ONLINE, device, text="online")
        else:
            cause = device.state.last_error or "no reply"
            self._own(objects.DEVICE_OFFLINE, device, text=f"offline: {cause}")

    def alarm(self, device: ServedDevice, news: AlarmNews) -> None:
        """Send translatorAlarmRaised or translatorAlarmCleared."""
        kind = objects.ALARM_RAISED if news.raised else objects.ALARM_CLEARED
        self._own(
            kind, device, field=news.field, value=news.label, severity=news.severity, text=news.text
        )

    def warning(self, device: ServedDevice, news: WarningNews) -> None:
        """Send translatorWarningRaised or translatorWarningCleared."""
        kind = objects.WARNING_RAISED if news.began else objects.WARNING_CLEARED
        self._own(kind, device, text=news.text)

    def event(self, device: ServedDevice, text: str) -> None:
        """Send translatorDeviceEvent."""
        self._own(objects.DEVICE_EVENT, device, text=text)

    def change(self, device: ServedDevice, name: str, value: Value) -> None:
        """Send translatorValueChanged, with the point's own objects."""
        point = device.config.mapping.points[name]
        encoded = ((binding.oid, ber.bound_value(binding, value)) for binding in point.snmp)
        served = [ber.varbind(ber.name_of(oid), content or ber.NULL) for oid, content in encoded]
        shown = point.field.display(value)
        text = f"{name} is {shown} {point.field.unit or ''}".rstrip()
        self._own(objects.VALUE_CHANGED, device, served, field=name, value=shown, text=text)

    def ups_alarm(self, device: ServedDevice, trap: Oid, row: int, descr: Oid) -> None:
        """Send an RFC 1628 trap about a row of upsAlarmTable."""
        row_id = ber.varbind(ber.name_of((*mib.ALARM_ID, row)), ber.integer(row))
        row_descr = ber.varbind(ber.name_of((*mib.ALARM_DESCR, row)), ber.object_id(descr))
        self.ups(device, trap, (row_id, row_descr))

    def ups(self, device: ServedDevice, trap: Oid, varbinds: Iterable[bytes]) -> None:
        """Send a trap with these objects, and then the device's name and id."""
        naming = self._carried(device, (objects.NOTICE["device"], objects.NOTICE["id"]), {})
        self._send(Notice(trap, self._gateway.uptime, (*varbinds, *naming), device.name))

    def _own(
        self,
        kind: objects.Notification,
        device: ServedDevice,
        more: Iterable[bytes] = (),
        /,
        **words: str,
    ) -> None:
        varbinds = (*self._carried(device, kind.objects, words), *more)
        self._send(Notice(self.enterprise + kind.arcs, self._gateway.uptime, varbinds, device.name))

    def _carried(
        self, device: ServedDevice, entries: Iterable[objects.MibObject], words: dict[str, str]
    ) -> list[bytes]:
        values: dict[str, int | str] = {key: printable(text) for key, text in words.items()}
        values.update(device=device.name, id=device.config.id)
        return [
            ber.varbind(
                ber.name_of((*self.enterprise, *entry.arcs, 0)),
                ber.own_value(entry, values[entry.key]) or ber.NULL,
            )
            for entry in entries
        ]
