"""translator discover"""

import contextlib
import json
import os
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

import typer
from pydantic import SecretStr
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

from translator.cli.common import duration_or_exit, fail, protocol_or_exit, run_loop, tell
from translator.cli.options import KeyValues, options_or_exit
from translator.core.errors import DeviceError
from translator.core.text import printable
from translator.links.address import LinkAddress, LinkSettings, parse_link
from translator.protocols.discovery import Discovery, plan
from translator.protocols.protocol import Found
from translator.protocols.registry import PROTOCOLS


def discover(
    link: Annotated[
        str,
        typer.Argument(metavar="LINK", help="A serial port, or a tcp, rfc2217, udp or snmp URL."),
    ],
    protocol: Annotated[str | None, typer.Option(help="Try this protocol alone.")] = None,
    baud: Annotated[int | None, typer.Option(min=50, help="Try this rate alone.")] = None,
    timeout: Annotated[str | None, typer.Option(help="For each request, as in 2s.")] = None,
    thorough: Annotated[
        bool, typer.Option("--thorough", help="Try every address at every rate.")
    ] = False,
    rs485: Annotated[bool, typer.Option("--rs485", help="Switch the adapter's direction.")] = False,
    first_id: Annotated[int, typer.Option(min=1, help="The first id to give out.")] = 1,
    option: KeyValues = None,
) -> None:
    """Find what answers on a link, and print the YAML for it. Sends only read requests."""
    try:
        address = parse_link(link if "/" in link else f"./{link}")
    except ValueError as error:
        fail(str(error))
    if address.scheme == "listen":
        fail("a device server that dials in cannot be searched: search it in server mode first")
    if address.scheme == "serial":
        address = replace(address, location=os.path.abspath(address.location))
    protocols = [protocol_or_exit(protocol)] if protocol else list(PROTOCOLS.values())
    own = next((each for each in protocols if each.scheme == address.scheme), None)
    if option and not own:
        fail("--option gives the community or user of an snmp:// link")
    if not own and (
        address.scheme == "snmp" or not any(p.identify or p.identify_udp for p in protocols)
    ):
        fail(f"{protocol} devices cannot be searched for on this link")
    options = own and options_or_exit(own.options, option or [])
    columns = (TextColumn("{task.description:42}"), BarColumn(), MofNCompleteColumn())
    console = Console(stderr=True)
    bar = Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
    task = bar.add_task(f"asking {address.scheme}", total=None)

    def show(trying: str, done: int, total: int) -> None:
        found = f"{len(search.found)} found; " if search.found else ""
        bar.update(task, description=found + trying, completed=done, total=total)

    seconds = None if timeout is None else duration_or_exit("--timeout", timeout)
    search = Discovery(LinkSettings(address, baud or 9600, rs485), show, seconds)
    tell(f"Searching {address}. Ctrl-C stops, and prints what has been found.")
    failure = None
    with contextlib.suppress(KeyboardInterrupt), bar:
        try:
            if own and options:
                run_loop(search.ask(own, options))
            elif address.scheme == "udp":
                run_loop(search.search_udp(protocols))
            else:
                run_loop(search.search(plan(protocols, address, baud, thorough)))
        except DeviceError as error:
            failure = str(error)
    if search.found:
        print(as_yaml(search.found, address, rs485, first_id), end="")
        tell(f"Found {len(search.found)}. Where a site has devices already, give --first-id.")
    if failure or not search.found:
        fail(failure or "nothing answered: check the wiring, then try --thorough or --timeout 2s")


def as_yaml(devices: Sequence[Found], link: LinkAddress, rs485: bool, first_id: int) -> str:
    """Entries to go under `devices:`."""
    lines = []
    for number, found in enumerate(devices, first_id):
        name = f"{found.mapping}-{number}"
        keys = {"id": number, "mapping": found.mapping, "link": str(link), **found.keys}
        lines.append(f"  {name}:  # {printable(found.description)[:100]}")
        lines += [f"    {key}: {_scalar(value)}" for key, value in keys.items()]
        if rs485:
            lines.append("    rs485: true")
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
