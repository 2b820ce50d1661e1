"""Sorts a mapping's readable objects into what one discovery rule can find in one walk."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from translator.core.conversion import Oid
from translator.core.fields import Field, Kind
from translator.core.mapping import DeviceMapping, Point, SnmpBinding, SnmpType, dotted
from translator.export.served import family, labels_by_number, names_rows_of
from translator.export.zabbix.parts import walk

MAX_OID_CHARS = 512
NAME_MACRO = "{#NAME}"
SINGLETON = "{#SINGLETON}"


@dataclass(frozen=True, eq=False)
class Series:
    """The points of one key of the mapping, by the one binding that says most."""

    points: Sequence[Point]
    position: int

    @property
    def binding(self) -> SnmpBinding:
        """That of the first point."""
        return self.points[0].snmp[self.position]

    @property
    def family(self) -> str:
        """The fields' name, with its counters."""
        return family(self.points[0])

    @cached_property
    def rows(self) -> list[Oid]:
        """Each point's index in the column."""
        return [point.snmp[self.position].oid[len(self.binding.column) :] for point in self.points]

    @cached_property
    def index(self) -> tuple[int | str, ...]:
        """For each arc after the column, its counter, or its number if it has none."""
        counters = list(self.points[0].index)
        arcs: list[int | str] = []
        for values in zip(*self.rows, strict=True):
            fits = [c for c in counters if values == tuple(at.index[c] for at in self.points)]
            unused = [counter for counter in fits if counter not in arcs]
            arcs.append([*unused, *fits, values[0]][0])
        return tuple(arcs)

    @property
    def index_pattern(self) -> str:
        """A regular expression for the indexes of its rows."""
        return r"\.".join(r"\d+" if isinstance(arc, str) else str(arc) for arc in self.index)

    def foreign_rows(self, all_oids: Sequence[Oid]) -> list[str]:
        """Other points' instances that look like its own. `all_oids` is in order."""
        column, own = self.binding.column, set(self.rows)
        end = bisect_left(all_oids, (*column[:-1], column[-1] + 1))
        rows = (oid[len(column) :] for oid in all_oids[bisect_left(all_oids, column) : end])
        others = (dotted(row) for row in rows if row not in own)
        return [row for row in others if re.fullmatch(self.index_pattern, row)]


@dataclass(frozen=True)
class Walk:
    """The columns that one discovery rule walks."""

    members: Sequence[Series]
    named_by: Series | None
    """Holds the owner's name for each row, or for each row of the table above."""

    @property
    def columns(self) -> dict[str, Oid]:
        """The OIDs, by discovery macro."""
        columns = {f"{{#{at}}}": one.binding.column for at, one in enumerate(self.members, start=1)}
        return columns | ({NAME_MACRO: self.named_by.binding.column} if self.named_by else {})


@dataclass(frozen=True, kw_only=True)
class Item:
    """An item prototype, as its triggers and graphs refer to it."""

    series: Series
    key: str
    title: str
    owner: str
    """The macro for the name that the user gave the row, or empty."""
    description: str
    macros: dict[str, str]
    """The discovery macro for each counter."""

    @property
    def field(self) -> Field:
        """That of the first point."""
        return self.series.points[0].field


def walks_of(mapping: DeviceMapping) -> Iterator[Walk]:
    """The walks in order of OID, so that added objects leave the others in their rules."""
    everything = sorted(_series_of(mapping), key=lambda series: series.binding.oid)
    groups: dict[object, list[Series]] = {}
    for series in everything:
        rows = series.family.rpartition(">")[0]
        groups.setdefault((series.binding.column[:-1], series.index, rows), []).append(series)
    for group in groups.values():
        named_by = next((other for other in everything if _names(mapping, other, group[0])), None)
        members: list[Series] = []
        for series in group:
            if not _fits(Walk([series], named_by)):
                continue
            if not _fits(Walk([*members, series], named_by)):
                yield Walk(members, named_by)
                members = []
            members.append(series)
        if members:
            yield Walk(members, named_by)


def _fits(candidate: Walk) -> bool:
    return len(walk(candidate.columns)) <= MAX_OID_CHARS


def _names(mapping: DeviceMapping, other: Series, series: Series) -> bool:
    same_rows = series.index[: len(other.index)] == other.index
    return same_rows and names_rows_of(mapping, other.points[0], series.points[0])


def _series_of(mapping: DeviceMapping) -> Iterator[Series]:
    by_key: dict[str, list[Point]] = {}
    for point in mapping.points.values():
        if point.snmp and point.field.readable:
            by_key.setdefault(point.template, []).append(point)
    for points in by_key.values():
        bindings = points[0].snmp
        yield Series(points, max(range(len(bindings)), key=lambda at: _detail(bindings[at])))


def _detail(binding: SnmpBinding) -> tuple[bool, float]:
    conversion = binding.conversion
    if binding.type in (SnmpType.OBJECT_IDENTIFIER, SnmpType.IP_ADDRESS):
        return False, 0
    if conversion.field.kind is Kind.LABEL:
        return True, len(labels_by_number(conversion))
    return True, abs((conversion.number(1) or 0) - (conversion.number(0) or 0))
