"""What the exports need to know of a site's mappings and their bindings."""

from collections.abc import Iterable, Mapping
from itertools import takewhile

from translator.config.model import Site
from translator.core.conversion import Conversion
from translator.core.fields import Field, Kind, Severity
from translator.core.mapping import DeviceMapping, Point
from translator.core.units import units_like
from translator.export.words import COUNTER


def mappings_of(site: Site) -> list[DeviceMapping]:
    """The mappings that the site uses, in order of name."""
    by_name = {device.mapping.name: device.mapping for device in site.devices.values()}
    return [by_name[name] for name in sorted(by_name)]


def family(point: Point) -> str:
    """The field's own name, with counters where the point repeats. Never an alias."""
    if not point.index:
        return point.field.name
    own = point.field.family
    return own if COUNTER.findall(own) == list(point.index) else point.template


def shared_description(points: Iterable[Point]) -> str:
    """The points' description, up to the first word in which they differ."""
    in_step = zip(*(point.field.description.split() for point in points), strict=False)
    return " ".join(same[0] for same in takewhile(lambda at: len(set(at)) == 1, in_step))


def labels_by_number(conversion: Conversion) -> Mapping[int, list[str]]:
    """The labels behind each whole number that is served, in order of number."""
    found: dict[int, list[str]] = {}
    for code, label in conversion.field.labels.items():
        if (number := conversion.integer(code)) is not None:
            found.setdefault(number, []).append(label)
    return dict(sorted(found.items()))


def alarm_labels(point: Point) -> set[str]:
    """The labels that are alarms, or have a row in upsAlarmTable."""
    return {*point.field.alarm_labels, *(point.ups_alarm or ())}


def is_measurement(field: Field) -> bool:
    """Whether the field is a live reading with a unit, and no setting, rating, timer or log."""
    is_number = field.kind is Kind.NUMBER and field.sensor and not field.writable
    if not is_number or not field.unit or field.name.startswith("log."):
        return False
    return field.unit not in units_like("s") or field.family.endswith("runtime")


def gravest(field: Field, labels: Iterable[str]) -> Severity:
    """The severity of a served value that stands for these labels."""
    return field.severity if field.critical_labels.isdisjoint(labels) else Severity.CRITICAL


def plain(number: float) -> str:
    """A number as text, without rounding noise."""
    return f"{number:.14g}"


def names_rows_of(mapping: DeviceMapping, naming: Point, point: Point) -> bool:
    """Whether `naming` is of the column that holds the owner's name for the rows of `point`."""
    found = mapping.fields.naming_field(point.field)
    return found is not None and found.family == naming.field.family
