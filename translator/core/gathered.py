"""The `site` protocol: one device that gathers values of the site's other devices."""

from dataclasses import dataclass

from translator.core.fields import Catalog, Field, Kind
from translator.core.protocol import ProtocolFacts

SITE = ProtocolFacts(
    name="site", title="Values of other devices", fields=Catalog(()), baud=0, timeout=0
)

ALARM_COUNT = Field(
    name="alarms", kind=Kind.NUMBER, description="How many alarms are active", range=(0, 9999)
)
"""The source of `DEVICE/alarms`, unless the device has a field of that name."""


@dataclass(frozen=True, kw_only=True, eq=False)
class GatheredField(Field):
    """Another device's field, as a gathering device has it.

    `DEVICE/FIELD`. It is read-only and no alarm: the device itself announces those.
    """

    device: str
    source: Field | None
    """None for `DEVICE/online`."""
