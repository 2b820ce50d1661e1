"""Reads an OID as people write it: in numbers, or from a name."""

import re
from typing import NamedTuple

from translator.config.mibs.library import MibLibrary, MibObject
from translator.config.mibs.module import MibError
from translator.config.scalars import parse_oid
from translator.core.conversion import Oid
from translator.core.mapping import DEFAULT_ENTERPRISE, dotted

_TEXT_INDEX = re.compile(r"""(?<=\.)(["'])(.*?)\1(?=\.|\s*$)""")


class NamedOid(NamedTuple):
    """An OID, with what its MIB says of it."""

    oid: Oid
    object: MibObject | None = None
    """What the last name in it stands for. None if it was written in numbers."""


def read_oid(written: str, mibs: MibLibrary, enterprise: Oid = DEFAULT_ENTERPRISE) -> NamedOid:
    """Takes 1.3.6..., private.100, iso.3.6..., enterprises.318, name.0 and MODULE::name.0.

    Raises ValueError.
    """
    written = _TEXT_INDEX.sub(_index_arcs, written)
    module, _, text = written.strip().rpartition("::")
    steps = re.sub(r"[A-Za-z][\w-]*\((\d+)\)", r"\1", text).strip().removeprefix(".").split(".")
    if not module and steps[0].lower() == "private" and "".join(steps[1:]).isdigit():
        steps[0] = dotted(enterprise)
    names = [at for at, step in enumerate(steps) if re.fullmatch(r"[A-Za-z][\w-]*", step)]
    if not names:
        return NamedOid(parse_oid(".".join(steps)))
    if steps == ["private"] and not module:
        return NamedOid(enterprise)
    last = names[-1]
    found = mibs.find(steps[last], module.strip() or None)
    if last:
        above = ".".join(steps[:last])
        parent = (1,) if above in ("1", "iso") else read_oid(above, mibs, (1, 3, 6, 1, 4)).oid
        if parent != found.oid[:-1]:
            raise MibError(f"{found.name} is {dotted(found.oid)}, which is not below {above}")
    return NamedOid(parse_oid(".".join([dotted(found.oid), *steps[last + 1 :]])), found)


def _index_arcs(index: re.Match[str]) -> str:
    """As in net-snmp: "text" is its length and its bytes, and 'text' its bytes alone."""
    data = index[2].encode()
    return dotted((len(data), *data) if index[1] == '"' else tuple(data))


def read_instance(written: str, mibs: MibLibrary, enterprise: Oid = DEFAULT_ENTERPRISE) -> NamedOid:
    """The OID of one value, from its name or numbers.

    As `read_oid`, for one value. A scalar gets its `.0`, and `object` is None or has a value.
    """
    oid, found = read_oid(written, mibs, enterprise)
    if found is None or (not found.has_value and oid != found.oid):
        return NamedOid(oid)
    if not found.has_value:
        raise MibError(f"{found.name} has no value of its own: name an object or a table's column")
    if oid == found.oid and found.is_column:
        raise MibError(f"{found.name} is a table's column: add the row, as in {found.name}.1")
    return NamedOid((*oid, 0) if oid == found.oid else oid, found)
