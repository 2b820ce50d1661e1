"""Objects in OID order, and a view of them that keeps each value encoded until it changes."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

from translator.core.conversion import Oid
from translator.snmp import ber
from translator.snmp.identity import is_under

Source = TypeVar("Source")


@dataclass(frozen=True, slots=True, kw_only=True)
class Leaf(Generic[Source]):
    """One instance with a fixed OID."""

    oid: Oid
    read: Callable[[Source], bytes | None]
    """The encoded value, or None while the instance is absent."""
    column: Oid | None = None
    """The object that it is an instance of. Default: `oid` less its last arc."""
    fields: tuple[str, ...] = ()
    """What the value follows. Without the first of them, the instance is absent."""
    live: bool = False
    """Changes with no notice, so it is read for each request."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Column(Generic[Source]):
    """A table column whose rows come and go, and are read for each request."""

    oid: Oid
    rows: Callable[[Source], Sequence[int]]
    """In ascending order."""
    read: Callable[[Source, int], bytes | None]


class Tree(Generic[Source]):
    """Objects in OID order, shared by views. Of two with one OID, the first counts."""

    def __init__(self, nodes: Iterable[Leaf[Source] | Column[Source]]) -> None:
        by_oid: dict[Oid, Leaf[Source] | Column[Source]] = {}
        for node in nodes:
            by_oid.setdefault(node.oid, node)
        self.oids = sorted(by_oid)
        self.nodes = [by_oid[oid] for oid in self.oids]
        self.names = [ber.name_of(oid) for oid in self.oids]
        self.latest = [b""] * len(self.oids)
        """The varbind last encoded at each position, for views with the same value to share."""
        self.leaves: dict[bytes, int] = {}
        self.without_field: list[int] = []
        self.with_field: dict[str, list[int]] = {}
        self.following: dict[str, list[int]] = {}
        self._objects: set[Oid] = set()
        for position, node in enumerate(self.nodes):
            self._index(position, node)
        self._object_lengths = {len(oid) for oid in self._objects}

    def _index(self, position: int, node: Leaf[Source] | Column[Source]) -> None:
        if isinstance(node, Column):
            self._objects.add(node.oid)
            self.without_field.append(position)
            return
        self._objects.add(node.column or node.oid[:-1])
        self.leaves[self.names[position]] = position
        if node.fields:
            self.with_field.setdefault(node.fields[0], []).append(position)
        else:
            self.without_field.append(position)
        for field in node.fields:
            self.following.setdefault(field, []).append(position)

    def has_object(self, oid: Oid) -> bool:
        """Whether the OID is an instance, present or not, of one of the objects."""
        return any(oid[:length] in self._objects for length in self._object_lengths)


class View(Generic[Source]):
    """One source's values in a tree. It costs next to nothing until it is read."""

    def __init__(self, tree: Tree[Source], source: Source, has: Callable[[str], bool]) -> None:
        self._tree, self._source, self._has = tree, source, has
        self._varbinds: list[bytes | None] = []
        """By position in the tree: None if not yet encoded, and empty for an absent instance."""
        self._walked: list[int] | None = None
        """The positions that a walk visits: not those of unsupported fields."""

    def forget_all(self) -> None:
        """Encode every value again when it is next read."""
        self._varbinds, self._walked = [], None

    def forget(self, fields: Iterable[str]) -> None:
        """Encode what follows these fields again when it is next read."""
        if not self._varbinds:
            return
        for field in fields:
            for position in self._tree.following.get(field, ()):
                self._varbinds[position] = None
            own = self._tree.with_field.get(field)
            if own and self._walked is not None:
                at = bisect_left(self._walked, own[0])
                if (self._walked[at : at + 1] == own[:1]) != self._has(field):
                    self._walked = None

    def get(self, name: bytes) -> bytes:
        """The varbind, which may hold noSuchObject or noSuchInstance."""
        tree = self._tree
        position = tree.leaves.get(name)
        if position is not None:
            bound = (self._varbinds or self._make_room())[position]
            if bound is None:
                bound = self._encode(position)
            return bound or ber.varbind(name, ber.NO_SUCH_INSTANCE)
        oid = ber.oid_of(name)
        column = self._column_of(oid, bisect_right(tree.oids, oid) - 1)
        if column and len(oid) == len(column.oid) + 1:
            rows = column.rows(self._source)
            at = bisect_left(rows, oid[-1])
            if oid[-1] in rows[at : at + 1] and (value := column.read(self._source, oid[-1])):
                return ber.varbind(name, value)
        absent = ber.NO_SUCH_INSTANCE if tree.has_object(oid) else ber.NO_SUCH_OBJECT
        return ber.varbind(name, absent)

    def after(self, name: bytes) -> Iterator[bytes]:
        """The varbinds that follow the name. To be used up before the store next changes."""
        tree = self._tree
        position = tree.leaves.get(name)
        if position is None:
            oid = ber.oid_of(name)
            position = bisect_right(tree.oids, oid) - 1
            if column := self._column_of(oid, position):
                index = oid[len(column.oid) :]
                yield from self._rows(column, tree.names[position], index[0] if index else -1)
        varbinds = self._varbinds or self._make_room()
        walked = self._walked or self._list_walked()
        for at in range(bisect_right(walked, position), len(walked)):
            bound = varbinds[walked[at]]
            if bound is None:
                node = tree.nodes[walked[at]]
                if isinstance(node, Column):
                    yield from self._rows(node, tree.names[walked[at]], -1)
                    continue
                bound = self._encode(walked[at])
            if bound:
                yield bound

    def first_after(self, name: bytes, count: int) -> list[bytes]:
        """Up to `count` of the varbinds that follow the name."""
        position, walked = self._tree.leaves.get(name), self._walked
        if position is not None and walked:
            at, varbinds = bisect_right(walked, position), self._varbinds
            run = walked[at : at + count]
            if run and run[-1] - run[0] == len(run) - 1:
                found = varbinds[run[0] : run[-1] + 1]
            else:
                found = [varbinds[each] for each in run]
            # Usually all are present and already encoded.
            if all(found):
                return found  # type: ignore[return-value]
        return list(islice(self.after(name), count))

    def _encode(self, position: int) -> bytes:
        leaf = self._tree.nodes[position]
        assert isinstance(leaf, Leaf)
        value = leaf.read(self._source) if not leaf.fields or self._has(leaf.fields[0]) else None
        bound = ber.varbind(self._tree.names[position], value) if value else b""
        if not leaf.live:
            latest = self._tree.latest
            if bound != latest[position]:
                latest[position] = bound
            self._varbinds[position] = latest[position]
        return bound

    def _make_room(self) -> list[bytes | None]:
        self._varbinds = [None] * len(self._tree.nodes)
        return self._varbinds

    def _list_walked(self) -> list[int]:
        walked = list(self._tree.without_field)
        for field, positions in self._tree.with_field.items():
            if self._has(field):
                walked += positions
        self._walked = sorted(walked)
        return self._walked

    def _column_of(self, oid: Oid, position: int) -> Column[Source] | None:
        node = self._tree.nodes[position] if position >= 0 else None
        return node if isinstance(node, Column) and is_under(oid, node.oid) else None

    def _rows(self, column: Column[Source], name: bytes, after: int) -> Iterator[bytes]:
        rows = column.rows(self._source)
        for at in range(bisect_right(rows, after), len(rows)):
            if value := column.read(self._source, rows[at]):
                yield ber.varbind(name + ber.encoded_arcs((rows[at],)), value)
