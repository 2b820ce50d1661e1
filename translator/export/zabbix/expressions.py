"""Trigger expressions that follow whichever is newer, a trap or a poll.

One trigger takes both, so an alarm is one problem. A trap decides at once. A poll decides when no
trap about the field came in the 10 s before it, which makes up for a lost trap. Each way has a
recovery expression that needs a reading, so a value that is unknown closes nothing.
"""

from collections.abc import Iterable

from translator.export.zabbix.alarm_items import OTHER, TABLE_KEY, TRAPS_KEY
from translator.export.zabbix.parts import Tests

_WINDOW = "10s"
_TRAPS, _TABLE = f"/HOST/{TRAPS_KEY}", f"/HOST/{TABLE_KEY}"


def by_trap_or_poll(field: str, raised: Iterable[str], polled: Tests) -> Tests:
    """The tests of a trigger that a trap or a polled value decides.

    For an alarm that has an item. `raised` are its traps' `SEVERITY:LABEL`.
    """
    fresh = f"count(ITEM,{_WINDOW})>0"
    endings = (f"{state}]" for state in raised)
    return _either(
        field, endings, Tests(f"{polled.problem} and {fresh}", f"({polled.recovery}) and {fresh}")
    )


def by_trap_or_table(field: str, severity: str) -> Tests:
    """The tests of a trigger that a trap or the alarm table decides.

    For the limit on the trigger's item. Only the gateway knows its severity.
    """
    fresh = f"count(ITEM,#1)>0 and count({_TABLE},{_WINDOW})>0"
    listed = _last_has(_TABLE, f"[{field}:{severity}:")
    return _either(field, [f"{severity}:"], Tests(f"{fresh} and {listed}", fresh))


def any_other_alarm(severity: str) -> Tests:
    """The tests of the catch-all trigger.

    For the alarms with no trigger of their own. Only the table can tell that all have ended.
    """
    mark = f"[{OTHER}:{severity}:"
    fresh, trapped = f"count({_TABLE},{_WINDOW})>0", _lately(_TRAPS, mark)
    return Tests(f"{_last_has(_TABLE, mark)} and {fresh} or {trapped}>0", fresh)


def unless_caused(polled: Tests, field: str, listed: str) -> Tests:
    """The tests of a trigger that stays quiet while its cause is in alarm.

    For an alarm that follows from another, which the table shows as `listed`.

    Zabbix has no dependencies between discovery rules. This waits for a second poll, so that the
    cause is known first, and for the cause to have been gone for two.
    """
    twice = f"{polled.problem} and count(ITEM,#2)=2 and change(ITEM)=0"
    no_cause = f'count({_TABLE},#2,"like","{listed}")=0 and {_lately(_TRAPS, f"[{field}:")}=0'
    return Tests(f"{twice} and {no_cause}", polled.recovery)


def _either(field: str, raised: Iterable[str], polled: Tests) -> Tests:
    about = f"[{field}:"
    traps = _lately(_TRAPS, about)
    is_raised = " or ".join(_last_has(_TRAPS, about + state) for state in raised)
    return Tests(
        f"{polled.problem} and {traps}=0 or {traps}>0 and ({is_raised})",
        f"{polled.recovery} and {traps}=0 or {traps}>0 and {_last_has(_TRAPS, about)}",
    )


def _lately(item: str, text: str) -> str:
    return f'count({item},{_WINDOW},"like","{text}")'


def _last_has(item: str, text: str) -> str:
    return f'count({item},#1,"like","{text}")=1'
