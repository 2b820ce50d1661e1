"""What the exports need to know of a site's mappings and their bindings."""

from collections.abc import Iterable, Mapping
from itertools import takewhile

from translator.config.model import Site
from translator.core.conversion import Conversion
from translator.core.fields import Field, Severity
from translator.core.mapping import DeviceMapping, Point
from translator.export.words import COUNTER


def mappings_of(site: Site) -> list[DeviceMapping]:
    by_name = {device.mapping.name: device.mapping for device in site.devices.values()}
    return [by_name[name] for name in sorted(by_name)]


def family(point: Point) -> str:
    """The field's own name, with counters where the point repeats. Never an alias."""
    if not point.index:
        return point.field.name
    own = point.field.family
    return own if COUNTER.findall(own) == list(point.index) else point.template


def shared_description(points: Iterable[Point]) -> str:
    """Up to the first word in which they differ, such as each row's own number."""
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
    return {*point.field.alarm_labels, *(point.ups_alarm or ())}


def gravest(field: Field, labels: Iterable[str]) -> Severity:
    """The severity of a served value that stands for these labels."""
    return field.severity if field.critical_labels.isdisjoint(labels) else Severity.CRITICAL


def plain(number: float) -> str:
    return f"{number:.14g}"


def names_rows_of(mapping: DeviceMapping, naming: Point, point: Point) -> bool:
    """Whether `naming` is of the column that holds the owner's name for the rows of `point`."""
    found = mapping.fields.naming_field(point.field)
    return found is not None and found.family == naming.field.family
