"""translator discover"""

import contextlib
import json
import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated

import typer
from pydantic import SecretStr

from translator.cli.common import (
    duration_or_exit,
    fail,
    protocol_or_exit,
    run_loop,
    tell,
    wrong_argument,
)
from translator.cli.options import KeyValues, options_or_exit
from translator.config.line_keys import LineKeys
from translator.core.errors import DeviceError
from translator.core.text import printable
from translator.links.address import LinkAddress, LinkSettings, parse_link
from translator.protocols.discovery import Discovery, plan
from translator.protocols.protocol import Found
from translator.protocols.registry import PROTOCOLS

NOTHING = "nothing answered: check the wiring, then try --thorough or --timeout 2s"

OnlyProtocol = Annotated[str | None, typer.Option(help="Try this protocol alone.")]
OnlyBaud = Annotated[int | None, typer.Option(min=50, help="Try this rate alone.")]
Timeout = Annotated[str | None, typer.Option(help="For each request, as in 2s.")]
Thorough = Annotated[bool, typer.Option("--thorough", help="Try every address at every rate.")]
Rs485 = Annotated[bool, typer.Option("--rs485", help="Switch the adapter's direction.")]
Parity = Annotated[str | None, typer.Option(help="none, even or odd.")]
DataBits = Annotated[int | None, typer.Option(help="7 or 8.")]
StopBits = Annotated[int | None, typer.Option(help="1 or 2.")]
Level = Annotated[str | None, typer.Option(help="Hold this line on or off.")]


@dataclass(frozen=True)
class Search:
    """How links are searched: the options that `discover` and `setup` share."""

    protocol: str | None = None
    baud: int | None = None
    timeout: float | None = None
    thorough: bool = False
    rs485: bool = False
    line: LineKeys = field(default_factory=LineKeys)

    def keys_for(self, address: LinkAddress) -> dict[str, object]:
        """The device keys that set the line as it was searched."""
        keys = self.line.model_dump(exclude_defaults=True) if address.sets_line else {}
        return keys | ({"rs485": True} if self.rs485 else {})

    def run(
        self,
        address: LinkAddress,
        option: Sequence[str] = (),
        on_found: Callable[[Found], None] = lambda found: None,
    ) -> tuple[list[Found], str | None]:
        """What was found, and the failure that ended the search. Ctrl-C ends it too."""
        protocols = [protocol_or_exit(self.protocol)] if self.protocol else list(PROTOCOLS.values())
        own = next((each for each in protocols if each.scheme == address.scheme), None)
        if option and not own:
            wrong_argument("--option gives the community or user of an snmp:// link")
        if not own and (
            address.scheme == "snmp" or not any(p.identify or p.identify_udp for p in protocols)
        ):
            wrong_argument(f"{self.protocol} devices cannot be searched for on this link")
        options = own and options_or_exit(own.options, list(option))
        # Not at the top, or a running gateway would hold it in memory for good.
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

        columns = (TextColumn("{task.description:42}"), BarColumn(), MofNCompleteColumn())
        console = Console(stderr=True)
        bar = Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
        task = bar.add_task(f"asking {address.scheme}", total=None)

        def show(trying: str, done: int, total: int) -> None:
            found = f"{len(search.found)} found; " if search.found else ""
            bar.update(task, description=found + trying, completed=done, total=total)

        settings = LinkSettings(address, self.baud or 9600, self.rs485, self.line.line)
        search = Discovery(settings, show, self.timeout, thorough=self.thorough)
        search.on_found = on_found
        with contextlib.suppress(KeyboardInterrupt), bar:
            try:
                if own and options:
                    run_loop(search.ask(own, options))
                elif address.scheme == "udp":
                    run_loop(search.search_udp(protocols))
                else:
                    run_loop(search.search(plan(protocols, address, self.baud, self.thorough)))
            except DeviceError as error:
                return search.found, str(error)
        return search.found, None


def search_or_exit(
    protocol: str | None,
    baud: int | None,
    timeout: str | None,
    thorough: bool,
    rs485: bool,
    **line: object,
) -> Search:
    """The search that these options describe. `line` has the site file's line keys."""
    if protocol:
        protocol_or_exit(protocol)
    seconds = None if timeout is None else duration_or_exit("--timeout", timeout)
    given = [f"{key}={value}" for key, value in line.items() if value is not None]
    keys = options_or_exit(LineKeys, given, flag=lambda key: f"--{key.replace('_', '-')}")
    return Search(protocol, baud, seconds, thorough, rs485, keys)


def searchable(link: str) -> LinkAddress:
    """The address of a link that can be searched. Raises ValueError."""
    address = parse_link(link if "/" in link else f"./{link}")
    if address.scheme == "listen":
        raise ValueError(
            "a device server that dials in cannot be searched: search it in server mode first"
        )
    if address.scheme == "serial":
        return replace(address, location=os.path.abspath(address.location))
    return address


def discover(
    link: Annotated[
        str,
        typer.Argument(metavar="LINK", help="A serial port, or a tcp, rfc2217, udp or snmp URL."),
    ],
    protocol: OnlyProtocol = None,
    baud: OnlyBaud = None,
    timeout: Timeout = None,
    thorough: Thorough = False,
    rs485: Rs485 = False,
    parity: Parity = None,
    data_bits: DataBits = None,
    stop_bits: StopBits = None,
    dtr: Level = None,
    rts: Level = None,
    first_id: Annotated[int, typer.Option(min=1, help="The first id to give out.")] = 1,
    option: KeyValues = None,
) -> None:
    """Find what answers on a link, and print the YAML for it. Sends only read requests."""
    try:
        address = searchable(link)
    except ValueError as error:
        wrong_argument(str(error))
    line = dict(parity=parity, data_bits=data_bits, stop_bits=stop_bits, dtr=dtr, rts=rts)  # noqa: C408
    search = search_or_exit(protocol, baud, timeout, thorough, rs485, **line)
    if search.line != LineKeys() and not address.sets_line:
        wrong_argument("line settings need a serial port or an rfc2217:// link")
    tell(f"Searching {address}. Ctrl-C stops, and prints what has been found.")
    found, failure = search.run(address, option or ())
    if found:
        print(as_yaml(found, address, search.keys_for(address), first_id), end="")
        tell(f"Found {len(found)}. Where a site has devices already, give --first-id.")
    if failure or not found:
        fail(failure or NOTHING)


def as_yaml(
    devices: Sequence[Found], link: LinkAddress, line: Mapping[str, object], first_id: int
) -> str:
    """Entries to go under `devices:`."""
    lines = []
    for number, found in enumerate(devices, first_id):
        name = f"{found.mapping}-{number}"
        keys = {"id": number, "mapping": found.mapping, "link": str(link), **found.keys, **line}
        lines.append(f"  {name}:  # {printable(found.description)[:100]}")
        lines += [f"    {key}: {_scalar(value)}" for key, value in keys.items()]
        if found.needs_password:
            lines.append(
                "    password:  # it needs one: give it here, or as !env NAME or !file PATH"
            )
    return "".join(f"{line}\n" for line in lines)


def _scalar(value: object) -> str:
    if isinstance(value, SecretStr):
        return " # give it here, or as !env NAME or !file PATH"
    plain = isinstance(value, str) and re.fullmatch(r"[\w/]([\w./:-]*\w)?", value, re.ASCII)
    return str(value) if plain else json.dumps(value)
