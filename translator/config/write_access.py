"""Who may write over a protocol that has only addresses to go by, and what its repeats mean."""

import ipaddress
from collections.abc import Iterable
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from translator.config.document import Place
from translator.config.scalars import AnyCase
from translator.core.schema import Network, OneOrMore, Settings, is_within
from translator.core.writes.model import Actions, Writer

ActionsSetting = Annotated[Literal["edge", "every_write", "window"], AnyCase]


class WriteClient(Settings):
    """An entry of `write_from`. An address or network alone will do too."""

    address: Annotated[OneOrMore[Network], Field(min_length=1)]
    """The single addresses of one entry count as one client, such as a PLC and its standby."""
    actions: ActionsSetting | None = None
    """When a write fires an action: edge for a PLC, every_write for a button. Default: window."""


def _as_entry(written: Any) -> Any:
    return written if isinstance(written, dict | WriteClient) else {"address": written}


WriteFrom = OneOrMore[
    Annotated[WriteClient, BeforeValidator(_as_entry, json_schema_input_type=WriteClient | str)]
]


def writer_at(host: str, write_from: Iterable[WriteClient], server: str) -> Writer | None:
    """The client at this address, or None if it may not write. The narrowest entry decides."""
    matches = [
        (network, entry)
        for entry in write_from
        for network in entry.address
        if is_within(host, (network,))
    ]
    if not matches:
        return None
    network, entry = min(matches, key=lambda match: match[0].num_addresses)
    singles = [at for at in entry.address if at.num_addresses == 1]
    partners = [at.network_address for at in singles if network in singles and at != network]
    return Writer(
        f"{server} {host}",
        Actions(entry.actions or Actions.WINDOW),
        tuple(f"{server} {partner}" for partner in partners),
    )


def check_write_from(write_from: Iterable[WriteClient], action: str | None, place: Place) -> None:
    """Report what is wrong or risky in a `write_from` list.

    `action` is one that these clients can fire, if there is any.
    """
    seen: dict[ipaddress.IPv4Network | ipaddress.IPv6Network, WriteClient] = {}
    for position, entry in enumerate(write_from):
        for network in entry.address:
            if seen.setdefault(network, entry) != entry:
                place[position].error(f"{network} is in two entries that differ")
        if action and entry.actions is None:
            first = entry.address[0]
            shown = first.network_address if first.num_addresses == 1 else first
            place[position].warn(
                f"{shown} can fire actions such as {action}, and a write that it repeats after "
                f"10 s fires one again. Say what it is: {{address: {shown}, actions: edge}} for a "
                "PLC or building system, or actions: every_write for a button"
            )
