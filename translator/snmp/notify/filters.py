"""Which notifications a receiver gets."""

from translator.config.snmp_settings import NoticeKind, Receiver
from translator.core.conversion import Oid
from translator.snmp import objects
from translator.snmp.identity import UPS_MIB, is_under
from translator.snmp.messages import Notice
from translator.snmp.notify.gateway_notices import AUTHENTICATION_FAILURE
from translator.snmp.notify.notices import COLD_START

_STANDARD: dict[Oid, NoticeKind] = {COLD_START: "start", AUTHENTICATION_FAILURE: "authentication"}
_OWN: dict[Oid, NoticeKind] = {
    objects.DEVICE_OFFLINE.arcs: "status",
    objects.DEVICE_ONLINE.arcs: "status",
    objects.ALARM_RAISED.arcs: "alarm",
    objects.ALARM_CLEARED.arcs: "alarm",
    objects.WARNING_RAISED.arcs: "warning",
    objects.WARNING_CLEARED.arcs: "warning",
    objects.DEVICE_EVENT.arcs: "event",
    objects.VALUE_CHANGED.arcs: "change",
}


def kind_of(oid: Oid, enterprise: Oid) -> NoticeKind:
    """The kind of the notification that has this OID."""
    if is_under(oid, enterprise) and oid[len(enterprise) :] in _OWN:
        return _OWN[oid[len(enterprise) :]]
    return _STANDARD.get(oid) or ("ups" if is_under(oid, UPS_MIB) else "mapping")


def is_wanted(receiver: Receiver, notice: Notice, enterprise: Oid) -> bool:
    """Whether it passes the receiver's `devices` and `kinds`."""
    if notice.device and receiver.devices is not None and notice.device not in receiver.devices:
        return False
    return receiver.kinds is None or kind_of(notice.oid, enterprise) in receiver.kinds
