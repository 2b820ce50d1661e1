"""The parts of UPS-MIB that the gateway must know, and where a mapping serves them."""

from translator.core.conversion import Oid
from translator.core.mapping import DeviceMapping
from translator.core.store import DeviceState
from translator.snmp.identity import UPS_MIB, is_under

_OBJECTS: Oid = (*UPS_MIB, 1)

AGENT_SOFTWARE_VERSION = (*_OBJECTS, 1, 4, 0)
ATTACHED_DEVICES = (*_OBJECTS, 1, 6, 0)
BATTERY_STATUS = (*_OBJECTS, 2, 1, 0)
SECONDS_ON_BATTERY = (*_OBJECTS, 2, 2, 0)
MINUTES_REMAINING = (*_OBJECTS, 2, 3, 0)
OUTPUT_SOURCE = (*_OBJECTS, 4, 1, 0)
ALARMS_PRESENT = (*_OBJECTS, 6, 1, 0)
ALARM_ID = (*_OBJECTS, 6, 2, 1, 1)
ALARM_DESCR = (*_OBJECTS, 6, 2, 1, 2)
ALARM_TIME = (*_OBJECTS, 6, 2, 1, 3)
ALARM_ON_BATTERY = (*_OBJECTS, 6, 3, 2)
ALARM_INPUT_BAD = (*_OBJECTS, 6, 3, 6)
ALARM_COMMUNICATIONS_LOST = (*_OBJECTS, 6, 3, 20)
ALARM_TEST_IN_PROGRESS = (*_OBJECTS, 6, 3, 24)
TEST_ID = (*_OBJECTS, 7, 1, 0)
TEST_SPIN_LOCK = (*_OBJECTS, 7, 2, 0)
TEST_SUMMARY = (*_OBJECTS, 7, 3, 0)
TEST_DETAIL = (*_OBJECTS, 7, 4, 0)
TEST_START_TIME = (*_OBJECTS, 7, 5, 0)
TEST_ELAPSED_TIME = (*_OBJECTS, 7, 6, 0)
NO_TESTS_INITIATED = (*_OBJECTS, 7, 7, 1)
ABORT_TEST = (*_OBJECTS, 7, 7, 2)
DEEP_TEST = (*_OBJECTS, 7, 7, 5)
REBOOT_WITH_DURATION = (*_OBJECTS, 8, 4, 0)
LOW_BATTERY_TIME = (*_OBJECTS, 9, 7, 0)

TRAP_ON_BATTERY = (*UPS_MIB, 2, 1)
TRAP_TEST_COMPLETED = (*UPS_MIB, 2, 2)
TRAP_ALARM_ADDED = (*UPS_MIB, 2, 3)
TRAP_ALARM_REMOVED = (*UPS_MIB, 2, 4)

SOURCE_BATTERY = 5
NO_COUNTDOWN = -1
MAX_TEXT_BYTES = 63
SUMMARY_IN_PROGRESS = 5
SUMMARY_NO_TESTS = 6
MAX_INTEGER = 2**31 - 1


def is_measurement(oid: Oid) -> bool:
    """Whether it is in UPS-MIB, but neither identity, configuration nor one of the two statuses."""
    is_fixed = is_under(oid, (*_OBJECTS, 1)) or is_under(oid, (*_OBJECTS, 9))
    return is_under(oid, UPS_MIB) and not is_fixed and oid not in (BATTERY_STATUS, OUTPUT_SOURCE)


class UpsBindings:
    """The UPS-MIB objects that one mapping serves."""

    def __init__(self, mapping: DeviceMapping) -> None:
        points = mapping.points.values()
        self.by_oid = {b.oid: b for point in points for b in point.snmp if is_under(b.oid, UPS_MIB)}
        self.alarms = {point.field.name: point for point in points if point.ups_alarm}
        oids = (OUTPUT_SOURCE, MINUTES_REMAINING, TEST_ID, TEST_SUMMARY)
        followed = [self.by_oid.get(oid) for oid in oids]
        self.followed = {*self.alarms, *(b.conversion.field.name for b in followed if b)}
        """The fields that the alarm table, the test objects and the traps depend on."""

    def integer(self, state: DeviceState, oid: Oid) -> int | None:
        """The number that is served at this OID, if any."""
        binding = self.by_oid.get(oid)
        value = state.get(binding.conversion.field.name) if binding else None
        return None if binding is None or value is None else binding.conversion.integer(value)

    def object_id(self, state: DeviceState, oid: Oid) -> Oid | None:
        """The OID that is served at this OID, if any."""
        binding = self.by_oid.get(oid)
        value = state.get(binding.conversion.field.name) if binding else None
        return None if binding is None or value is None else binding.conversion.oid(value)
