"""The field table that both revisions share."""

from translator.core.fields import Catalog, Field, Kind, repeat
from translator.protocols.sec.aux_fields import AUX_ITEMS
from translator.protocols.sec.ups_fields import TEST_RESULTS, UPS_ITEMS, VOLTS

SIDES = ("input", "output", "bypass")
TEST_ABORTED = 6

ITEMS = {item.xid: item for item in sorted(UPS_ITEMS + AUX_ITEMS, key=lambda item: item.xid)}
ITEMS_BY_NAME = {item.field.name: item for item in ITEMS.values()}
GROUPS = {group: [item for item in ITEMS.values() if item.group == group] for group in range(1, 31)}
"""All that may be polled, which leaves out group 31."""


def _derived_for(side: str) -> list[Field]:
    lines = Field(
        name=f"{side}.lines",
        kind=Kind.NUMBER,
        range=(0, 3),
        description=f"Number of {side} lines: as stated, or else those that have readings",
    )
    other = "-N.voltage.whole" if side == "bypass" else "-L.voltage"
    voltage = Field(
        name=f"{side}.L<n>.voltage",
        kind=Kind.NUMBER,
        description=f"{side.capitalize()} voltage of the line, from whichever reading the UPS has",
        copy_of=(f"{side}.L<n>-N.voltage", f"{side}.L<n>{other}"),
        **VOLTS,
    )
    return [lines, *repeat(voltage, n=range(1, 4))]


DERIVED = [
    *(field for side in SIDES for field in _derived_for(side)),
    Field(
        name="test.outcome",
        kind=Kind.LABEL,
        labels={**TEST_RESULTS, TEST_ABORTED: "aborted"},
        description="Result of the last test, telling an aborted test from none",
        copy_of=("test.result",),
    ),
]

FIELDS = Catalog([*(item.field for item in ITEMS.values()), *DERIVED])
