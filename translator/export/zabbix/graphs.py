"""The graphs and the dashboard of a mapping's template."""

from collections.abc import Sequence

from translator.core.fields import Kind
from translator.export.served import is_measurement
from translator.export.zabbix.alarm_items import TABLE_KEY
from translator.export.zabbix.parts import Part, Template
from translator.export.zabbix.series import SINGLETON, Item

MAX_PAGES = 50

# The left and the right line of a combined graph, where two names differ in just this.
_PAIRS = (
    ("charge", "runtime"),
    ("temperature", "humidity"),
    ("forward_power", "reflected_power"),
    ("realpower", "load"),
    ("voltage", "current"),
    ("import", "export"),
)
_COLORS = ("1A7C11", "2774A4")
_WIDTH, _STATUS_HEIGHT, _GRAPH_HEIGHT, _GRAPHS_ON_A_PAGE = 24, 3, 5, 8
_STATUS_KEYS = {
    "State": "translator.status.online",
    "Unknown alarms": "translator.status.unknown_alarms",
}


class MappingGraphs:
    """Makes the graph prototypes, and then a dashboard of them."""

    def __init__(self, template: Template) -> None:
        self._template = template
        self._shown: list[tuple[int, Item, Part]] = []
        """Each with its rank on the dashboard."""

    def of_rule(self, items: Sequence[Item]) -> list[Part]:
        """One for each reading of a discovery rule, and one for each pair."""
        readings = {item.series.family: item for item in items if _is_reading(item)}
        graphs, paired = [], set()
        for rank, (one, other) in enumerate(_PAIRS):
            for family, left in readings.items():
                right = readings.get(family.replace(one, other))
                if right and right is not left and is_measurement(left.field):
                    graphs.append(
                        self._graph(f"{left.title} and {other.replace('_', ' ')}", left, right)
                    )
                    self._shown.append((rank, left, graphs[-1]))
                    paired |= {left.key, right.key}
        for item in readings.values():
            graphs.append(self._graph(item.title, item))
            # A pair is drawn only if the device has both, and many sensors have no humidity.
            is_alone = item.key not in paired or item.field.unit == "degC"
            if is_alone and is_measurement(item.field):
                self._shown.append(
                    (0 if item.field.unit == "degC" else len(_PAIRS), item, graphs[-1])
                )
        return graphs

    def dashboard(self) -> Part:
        """The device's state and alarms, over its graphs."""
        shown = [(item, graph) for _, item, graph in sorted(self._shown, key=lambda at: at[0])]
        starts = range(0, max(len(shown), 1), _GRAPHS_ON_A_PAGE)[:MAX_PAGES]
        pages = [
            {
                "name": f"More {number}" if number else "Overview",
                "widgets": self._status() + self._widgets(shown[at : at + _GRAPHS_ON_A_PAGE]),
            }
            for number, at in enumerate(starts)
        ]
        uuid = self._template.uuid("dashboard")
        return {"uuid": uuid, "name": "Overview", "auto_start": "NO", "pages": pages}

    def _graph(self, title: str, *items: Item) -> Part:
        first = items[0]
        lines = [
            {
                "sortorder": str(at),
                "color": _COLORS[at],
                "yaxisside": "LEFT" if item.field.unit == first.field.unit else "RIGHT",
                "item": {"host": self._template.name, "key": item.key},
            }
            for at, item in enumerate(items)
        ]
        # A graph may not have the very name of its prototype.
        name = title + first.owner + (SINGLETON if SINGLETON in first.key else "")
        uuid = self._template.uuid("graph", *(item.key for item in items))
        return {"uuid": uuid, "name": name, "graph_items": lines}

    def _status(self) -> list[Part]:
        widgets = [
            _widget("ITEM", (4 * at, 0, 4, _STATUS_HEIGHT), self._field("ITEM", "itemid", key=key))
            | {"name": name}
            for at, (name, key) in enumerate(_STATUS_KEYS.items())
        ]
        listed = self._field("ITEM", "itemids", key=TABLE_KEY)
        alarms = _widget("PLAIN_TEXT", (8, 0, 16, _STATUS_HEIGHT), listed, _number("show_lines", 1))
        return [*widgets, alarms | {"name": "Alarms"}]

    def _widgets(self, shown: Sequence[tuple[Item, Part]]) -> list[Part]:
        widgets, x, y = [], 0, _STATUS_HEIGHT
        for item, graph in shown:
            columns = min(len(item.series.points), 3)
            width = _WIDTH if columns > 1 else _WIDTH // 2
            if x + width > _WIDTH:
                x, y = 0, y + _GRAPH_HEIGHT
            source = self._field("GRAPH_PROTOTYPE", "graphid", name=graph["name"])
            place = (x, y, width, _GRAPH_HEIGHT)
            widgets.append(_widget("GRAPH_PROTOTYPE", place, source, _number("columns", columns)))
            x += width
        return widgets

    def _field(self, kind: str, called: str, **value: str) -> Part:
        return {"type": kind, "name": called, "value": {**value, "host": self._template.name}}


def _is_reading(item: Item) -> bool:
    field = item.field
    return field.kind is Kind.NUMBER and field.unit is not None and not field.writable


def _number(name: str, value: int) -> Part:
    return {"type": "INTEGER", "name": name, "value": str(value)}


def _widget(kind: str, place: tuple[int, int, int, int], *fields: Part) -> Part:
    sizes = dict(zip(("x", "y", "width", "height"), map(str, place), strict=True))
    return {"type": kind, **sizes, "fields": list(fields)}
