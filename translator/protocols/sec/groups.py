"""How often each group is read, and what else a change or a write makes worth reading."""

from translator.protocols.sec.fields import ITEMS
from translator.protocols.sec.items import Item

STATUS_XIDS = (401, 618, 203)
"""The first of these that a UPS has tells of a mains failure."""
STATUS_READS_PER_POLL = 8
POLLS_BETWEEN_RECHECKS = 15
MAX_PERIOD_S = 600.0
IDENTITY_GROUPS = (1, 10)

_POLLS_BETWEEN_READS = {
    **dict.fromkeys((7, 21, 22, 23), 5),
    **dict.fromkeys((8, 9, *range(24, 31)), 15),
    **dict.fromkeys((1, 10, 11, 12, 13), 60),
}

GROUPS_TO_HURRY = {
    "output.source": (7, 2, 6),
    "battery.charger.status": (7,),
    "alarm.input_bad": (2, 30),
    "alarm.shutdown_pending": (8,),
    "alarm.output_off": (8,),
}
"""When one of these fields changes, its groups fall due at once."""

_FIRST_OUTLET_ACTION = 2302
_SHUTDOWN_EFFECTS = (802, 803, 804, 622, 623, 625, 629, 630, 631, 401)
_EFFECTS = {
    703: (701, 702),
    802: _SHUTDOWN_EFFECTS,
    803: _SHUTDOWN_EFFECTS,
    804: _SHUTDOWN_EFFECTS,
    911: (212,),
    2102: (2101,),
    2301: (*range(1401, 1418), *range(1501, 1517)),
    **{2201 + n: (1801 + n,) for n in range(16)},
    **{_FIRST_OUTLET_ACTION + n: (1401, 1402 + n, 1501 + n) for n in range(16)},
    **{2401 + n: (2001 + n // 2,) for n in range(4)},
    **{2405 + n: (2003 + n,) for n in range(8)},
    **{first + n: (1901 + n,) for first in (2802, 2902) for n in range(16)},
}


def period(group: int, poll: float) -> float:
    """The seconds between reads of a group."""
    return max(poll, min(poll * _POLLS_BETWEEN_READS.get(group, 1), MAX_PERIOD_S))


def status_period(poll: float, devices_on_link: int) -> float:
    """A link carries as many status reads for all its devices as it would for one."""
    return poll * min(devices_on_link / STATUS_READS_PER_POLL, 1)


def changed_by_writing(item: Item) -> list[str]:
    """The fields whose old values must not outlive a write to this item."""
    return with_outcome([ITEMS[xid].field.name for xid in (item.xid, *_EFFECTS.get(item.xid, ()))])


def with_outcome(names: list[str]) -> list[str]:
    """These fields, and the one that stands and falls with the test's result."""
    return [*names, "test.outcome"] if "test.result" in names else names
