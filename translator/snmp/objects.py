"""The gateway's own objects and notifications, as data. All arcs are relative to `private`.

What is served and what is exported both come from here. Arcs and names never change.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from translator.core.conversion import Oid
from translator.core.mapping import SnmpType

NOTIFICATIONS_GROUP: Oid = (0,)
GATEWAY_GROUP: Oid = (1,)
APPLIANCE_GROUP: Oid = (1, 1)
DEVICE_TABLE: Oid = (1, 2)
DEVICE_ENTRY: Oid = (1, 2, 1)
STATUS_GROUP: Oid = (1, 3)
NOTICE_GROUP: Oid = (1, 4)
IDENTITY_GROUP: Oid = (1, 5)
APPLIANCE_IDENTITY: Oid = (1, 5, 1)
"""The gateway's sysObjectID."""
DEVICE_IDENTITY: Oid = (1, 5, 2)
"""A device's sysObjectID, unless its mapping gives one or it is a UPS."""
ALARM_TABLE: Oid = (1, 6)
ALARM_ENTRY: Oid = (1, 6, 1)

NODE_NAMES: Mapping[Oid, str] = {
    NOTIFICATIONS_GROUP: "translatorNotifications",
    GATEWAY_GROUP: "translatorGateway",
    APPLIANCE_GROUP: "translatorAppliance",
    DEVICE_TABLE: "translatorDeviceTable",
    DEVICE_ENTRY: "translatorDeviceEntry",
    STATUS_GROUP: "translatorStatus",
    NOTICE_GROUP: "translatorNotice",
    IDENTITY_GROUP: "translatorIdentities",
    APPLIANCE_IDENTITY: "translatorApplianceIdentity",
    DEVICE_IDENTITY: "translatorDeviceIdentity",
    ALARM_TABLE: "translatorAlarmTable",
    ALARM_ENTRY: "translatorAlarmEntry",
}

MAX_TEXT_BYTES = 255
"""In bytes. All text here is UTF-8."""


@dataclass(frozen=True, kw_only=True, eq=False)
class MibObject:
    """One of the gateway's own scalars or columns."""

    key: str
    """Unique in its group, and the same for a device column and its status scalar."""
    name: str
    arcs: Oid
    """Of the object, without the `.0` or the index of an instance."""
    type: SnmpType
    description: str
    unit: str | None = None
    enumeration: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True, eq=False)
class Notification:
    """One of the gateway's own notifications."""

    name: str
    arcs: Oid
    objects: tuple[MibObject, ...]
    description: str


def _group(*objects: MibObject) -> Mapping[str, MibObject]:
    return {entry.key: entry for entry in objects}


APPLIANCE = _group(
    MibObject(
        key="version",
        name="translatorVersion",
        arcs=(*APPLIANCE_GROUP, 1),
        type=SnmpType.OCTET_STRING,
        description="The release of Translator that is running.",
    ),
    MibObject(
        key="devices",
        name="translatorDevices",
        arcs=(*APPLIANCE_GROUP, 2),
        type=SnmpType.GAUGE32,
        description="How many devices the site has.",
    ),
    MibObject(
        key="devices_online",
        name="translatorDevicesOnline",
        arcs=(*APPLIANCE_GROUP, 3),
        type=SnmpType.GAUGE32,
        description="How many devices are online.",
    ),
    MibObject(
        key="devices_offline",
        name="translatorDevicesOffline",
        arcs=(*APPLIANCE_GROUP, 4),
        type=SnmpType.GAUGE32,
        description="How many devices are offline.",
    ),
    MibObject(
        key="alarms",
        name="translatorAlarms",
        arcs=(*APPLIANCE_GROUP, 5),
        type=SnmpType.GAUGE32,
        description="How many alarms are known to be active, over all online devices. "
        "Absent in place of 0 while one of their alarms is unknown.",
    ),
    MibObject(
        key="problems",
        name="translatorProblems",
        arcs=(*APPLIANCE_GROUP, 6),
        type=SnmpType.GAUGE32,
        description="How many problems the gateway itself has, such as a refused reload.",
    ),
    MibObject(
        key="problem_text",
        name="translatorProblemText",
        arcs=(*APPLIANCE_GROUP, 7),
        type=SnmpType.OCTET_STRING,
        description="The gateway's own problems in words; empty if it has none.",
    ),
    MibObject(
        key="snmp_requests",
        name="translatorSnmpRequests",
        arcs=(*APPLIANCE_GROUP, 8),
        type=SnmpType.COUNTER32,
        description="SNMP requests from clients that were let in.",
    ),
    MibObject(
        key="snmp_auth_failures",
        name="translatorSnmpAuthFailures",
        arcs=(*APPLIANCE_GROUP, 9),
        type=SnmpType.COUNTER32,
        description="SNMP requests refused for their community, user, key, address or view.",
    ),
    MibObject(
        key="snmp_notifications_sent",
        name="translatorNotificationsSent",
        arcs=(*APPLIANCE_GROUP, 10),
        type=SnmpType.COUNTER32,
        description="Traps sent and informs acknowledged, over all receivers.",
    ),
    MibObject(
        key="snmp_notifications_lost",
        name="translatorNotificationsLost",
        arcs=(*APPLIANCE_GROUP, 11),
        type=SnmpType.COUNTER32,
        description="Notifications given up on: never acknowledged, or dropped from a full queue.",
    ),
)
"""Scalars of the gateway's view."""

DEVICE_COLUMNS = _group(
    MibObject(
        key="id",
        name="translatorDeviceId",
        arcs=(*DEVICE_ENTRY, 1),
        type=SnmpType.INTEGER32,
        description="The device's id in the site file.",
    ),
    MibObject(
        key="name",
        name="translatorDeviceName",
        arcs=(*DEVICE_ENTRY, 2),
        type=SnmpType.OCTET_STRING,
        description="The device's name: its SNMPv3 context, and what follows @ in a community.",
    ),
    MibObject(
        key="mapping",
        name="translatorDeviceMapping",
        arcs=(*DEVICE_ENTRY, 3),
        type=SnmpType.OCTET_STRING,
        description="The name of the mapping that gives the device's view its objects.",
    ),
    MibObject(
        key="protocol",
        name="translatorDeviceProtocol",
        arcs=(*DEVICE_ENTRY, 4),
        type=SnmpType.OCTET_STRING,
        description="The protocol that the device speaks.",
    ),
    MibObject(
        key="online",
        name="translatorDeviceState",
        arcs=(*DEVICE_ENTRY, 5),
        type=SnmpType.INTEGER32,
        enumeration={"online": 1, "offline": 2},
        description="Whether the device answers. None of an offline device's values is served.",
    ),
    MibObject(
        key="link",
        name="translatorDeviceLink",
        arcs=(*DEVICE_ENTRY, 6),
        type=SnmpType.INTEGER32,
        enumeration={"up": 1, "down": 2},
        description="Whether the port or connection that leads to the device is open.",
    ),
    MibObject(
        key="age",
        name="translatorDeviceAge",
        arcs=(*DEVICE_ENTRY, 7),
        type=SnmpType.GAUGE32,
        unit="s",
        description="The time since the device's last good reply; absent before its first.",
    ),
    MibObject(
        key="alarms",
        name="translatorDeviceAlarms",
        arcs=(*DEVICE_ENTRY, 8),
        type=SnmpType.GAUGE32,
        description="How many of the device's alarms are known to be active. "
        "Absent in place of 0 while it is offline or an alarm is unknown.",
    ),
    MibObject(
        key="last_error",
        name="translatorDeviceLastError",
        arcs=(*DEVICE_ENTRY, 9),
        type=SnmpType.OCTET_STRING,
        description="What last went wrong with the device; emptied when it comes online.",
    ),
    MibObject(
        key="replies",
        name="translatorDeviceReplies",
        arcs=(*DEVICE_ENTRY, 10),
        type=SnmpType.COUNTER32,
        description="Good replies from the device.",
    ),
    MibObject(
        key="timeouts",
        name="translatorDeviceTimeouts",
        arcs=(*DEVICE_ENTRY, 11),
        type=SnmpType.COUNTER32,
        description="Requests that the device did not answer in time.",
    ),
    MibObject(
        key="bad_replies",
        name="translatorDeviceBadReplies",
        arcs=(*DEVICE_ENTRY, 12),
        type=SnmpType.COUNTER32,
        description="Replies that were refusals or could not be trusted.",
    ),
    MibObject(
        key="link_failures",
        name="translatorDeviceLinkFailures",
        arcs=(*DEVICE_ENTRY, 13),
        type=SnmpType.COUNTER32,
        description="Times that the device's link was lost or could not be opened.",
    ),
    MibObject(
        key="outages",
        name="translatorDeviceOutages",
        arcs=(*DEVICE_ENTRY, 14),
        type=SnmpType.COUNTER32,
        description="Times that the device went offline.",
    ),
    MibObject(
        key="warning",
        name="translatorDeviceWarning",
        arcs=(*DEVICE_ENTRY, 15),
        type=SnmpType.OCTET_STRING,
        description="A standing problem that leaves the device online; empty if there is none.",
    ),
    MibObject(
        key="unknown_alarms",
        name="translatorDeviceUnknownAlarms",
        arcs=(*DEVICE_ENTRY, 16),
        type=SnmpType.GAUGE32,
        description="How many of the device's alarms cannot be read; at least 1 while offline.",
    ),
)
"""The device table of the gateway's view. The `id` column is its index, and not accessible."""

STATUS = _group(
    *(
        replace(
            column,
            name=column.name.replace("translatorDevice", "translatorStatus"),
            arcs=(*STATUS_GROUP, column.arcs[-1]),
        )
        for column in DEVICE_COLUMNS.values()
    )
)
"""Scalars of a device's view: its own row of the device table, `id` included."""

_SEVERITIES = {"warning": 1, "critical": 2}

ALARM_COLUMNS = _group(
    MibObject(
        key="index",
        name="translatorAlarmIndex",
        arcs=(*ALARM_ENTRY, 1),
        type=SnmpType.INTEGER32,
        description="A checksum of the field's name, so it is the same after a restart.",
    ),
    MibObject(
        key="field",
        name="translatorAlarmField",
        arcs=(*ALARM_ENTRY, 2),
        type=SnmpType.OCTET_STRING,
        description="The name of the field that is in alarm.",
    ),
    MibObject(
        key="text",
        name="translatorAlarmText",
        arcs=(*ALARM_ENTRY, 3),
        type=SnmpType.OCTET_STRING,
        description="The alarm in words.",
    ),
    MibObject(
        key="severity",
        name="translatorAlarmSeverity",
        arcs=(*ALARM_ENTRY, 4),
        type=SnmpType.INTEGER32,
        enumeration=_SEVERITIES,
        description="How grave the alarm is.",
    ),
    MibObject(
        key="since",
        name="translatorAlarmSince",
        arcs=(*ALARM_ENTRY, 5),
        type=SnmpType.GAUGE32,
        unit="s",
        description="When the alarm was raised, in seconds since 1970, UTC.",
    ),
    MibObject(
        key="state",
        name="translatorAlarmState",
        arcs=(*ALARM_ENTRY, 6),
        type=SnmpType.INTEGER32,
        enumeration={"active": 1, "unknown": 2},
        description="Unknown: it was active when last read, and cannot be read just now.",
    ),
)
"""The alarm table of a device's view. The `index` column is not accessible."""

NOTICE = _group(
    MibObject(
        key="device",
        name="translatorNoticeDevice",
        arcs=(*NOTICE_GROUP, 1),
        type=SnmpType.OCTET_STRING,
        description="The name of the device that the notification is about.",
    ),
    MibObject(
        key="id",
        name="translatorNoticeDeviceId",
        arcs=(*NOTICE_GROUP, 2),
        type=SnmpType.INTEGER32,
        description="The id of the device that the notification is about.",
    ),
    MibObject(
        key="field",
        name="translatorNoticeField",
        arcs=(*NOTICE_GROUP, 3),
        type=SnmpType.OCTET_STRING,
        description="The name of the field that changed.",
    ),
    MibObject(
        key="value",
        name="translatorNoticeValue",
        arcs=(*NOTICE_GROUP, 4),
        type=SnmpType.OCTET_STRING,
        description="The field's label, text or number; empty if an alarm ended without a reading.",
    ),
    MibObject(
        key="severity",
        name="translatorNoticeSeverity",
        arcs=(*NOTICE_GROUP, 5),
        type=SnmpType.INTEGER32,
        enumeration=_SEVERITIES,
        description="How grave the alarm is.",
    ),
    MibObject(
        key="text",
        name="translatorNoticeText",
        arcs=(*NOTICE_GROUP, 6),
        type=SnmpType.OCTET_STRING,
        description="What happened, in words.",
    ),
)
"""Scalars that only notifications carry. RFC 1628's traps end with `device` and `id` too."""


def _carrying(*keys: str) -> tuple[MibObject, ...]:
    return tuple(NOTICE[key] for key in ("device", "id", *keys, "text"))


DEVICE_OFFLINE = Notification(
    name="translatorDeviceOffline",
    arcs=(*NOTIFICATIONS_GROUP, 1),
    objects=_carrying(),
    description="A device stopped answering, or has not answered since the gateway started.",
)
DEVICE_ONLINE = Notification(
    name="translatorDeviceOnline",
    arcs=(*NOTIFICATIONS_GROUP, 2),
    objects=_carrying(),
    description="A device answers, for the first time or again.",
)
ALARM_RAISED = Notification(
    name="translatorAlarmRaised",
    arcs=(*NOTIFICATIONS_GROUP, 3),
    objects=_carrying("field", "value", "severity"),
    description="A field went into alarm, or from one alarm state to another.",
)
ALARM_CLEARED = Notification(
    name="translatorAlarmCleared",
    arcs=(*NOTIFICATIONS_GROUP, 4),
    objects=_carrying("field", "value", "severity"),
    description="A reading ended an alarm, or its unit was replaced, or it is no longer watched.",
)
DEVICE_EVENT = Notification(
    name="translatorDeviceEvent",
    arcs=(*NOTIFICATIONS_GROUP, 5),
    objects=_carrying(),
    description="Something happened once, such as a new entry in the device's log.",
)
VALUE_CHANGED = Notification(
    name="translatorValueChanged",
    arcs=(*NOTIFICATIONS_GROUP, 6),
    objects=_carrying("field", "value"),
    description="A point marked notify changed. Its own objects follow those listed here.",
)
WARNING_RAISED = Notification(
    name="translatorWarningRaised",
    arcs=(*NOTIFICATIONS_GROUP, 7),
    objects=_carrying(),
    description="A device has a problem that leaves it online, such as an unreadable alarm.",
)
WARNING_CLEARED = Notification(
    name="translatorWarningCleared",
    arcs=(*NOTIFICATIONS_GROUP, 8),
    objects=_carrying(),
    description="The problem that a warning was about has ended.",
)
TEST = Notification(
    name="translatorTest",
    arcs=(*NOTIFICATIONS_GROUP, 9),
    objects=(NOTICE["text"],),
    description="Someone ran 'translator notify' to test the receivers. Nothing is wrong.",
)
HEARTBEAT = Notification(
    name="translatorHeartbeat",
    arcs=(*NOTIFICATIONS_GROUP, 10),
    objects=(NOTICE["text"],),
    description="The gateway is running. Only a receiver that asks for it gets it, at its period.",
)
NOTIFICATIONS = (
    DEVICE_OFFLINE,
    DEVICE_ONLINE,
    ALARM_RAISED,
    ALARM_CLEARED,
    DEVICE_EVENT,
    VALUE_CHANGED,
    WARNING_RAISED,
    WARNING_CLEARED,
    TEST,
    HEARTBEAT,
)
