"""The field table that both revisions share."""

from translator.core.fields import Catalog, Field, repeat
from translator.protocols.base.field_table import field
from translator.protocols.sec.aux_fields import AUX_ITEMS
from translator.protocols.sec.ups_fields import TEST_RESULTS, UPS_ITEMS, VOLTS

SIDES = ("input", "output", "bypass")
TEST_ABORTED = 6

ITEMS = {item.xid: item for item in sorted(UPS_ITEMS + AUX_ITEMS, key=lambda item: item.xid)}
ITEMS_BY_NAME = {item.field.name: item for item in ITEMS.values()}
GROUPS = {group: [item for item in ITEMS.values() if item.group == group] for group in range(1, 31)}
"""All that may be polled, which leaves out group 31."""


def _derived_for(side: str) -> list[Field]:
    lines = f"Number of {side} lines: as stated, or else those that have readings"
    about = f"{side.capitalize()} voltage of the line, from whichever reading the UPS has"
    other = "-N.voltage.whole" if side == "bypass" else "-L.voltage"
    sources = f"{side}.L<n>-N.voltage", f"{side}.L<n>{other}"
    voltage = field(f"{side}.L<n>.voltage", about, **VOLTS, copy_of=sources)
    return [field(f"{side}.lines", lines, range=(0, 3)), *repeat(voltage, n=range(1, 4))]


_OUTCOME = field(
    "test.outcome",
    "Result of the last test, telling an aborted test from none",
    labels={**TEST_RESULTS, TEST_ABORTED: "aborted"},
    copy_of=("test.result",),
)
DERIVED = [*(each for side in SIDES for each in _derived_for(side)), _OUTCOME]
FIELDS = Catalog([*(item.field for item in ITEMS.values()), *DERIVED])
