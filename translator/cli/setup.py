"""translator setup"""

import ipaddress
import os
import shlex
import socket
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from translator.agent.local_socket import live_sockets
from translator.appliance import files, new_site, service
from translator.appliance.client_lines import client_lines
from translator.appliance.new_site import Network, Ports
from translator.appliance.serial_ports import serial_ports
from translator.appliance.site_text import Entry, with_device
from translator.cli import discover
from translator.cli.common import (
    environment_of,
    exit_with,
    fail,
    site_with_environment,
    tell,
    wrong_argument,
)
from translator.cli.options import KeyValues
from translator.cli.setup_devices import DeviceFinder
from translator.config.document import MAX_INCLUDED_BYTES
from translator.config.model import Site
from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.config.text_file import Unreadable, read_text
from translator.core.text import printable
from translator.protocols.registry import PROTOCOLS

Port = Annotated[int | None, typer.Option(min=1, max=65535, help="For a new site.")]


def setup(
    site_file: Annotated[
        Path, typer.Argument(metavar="SITE", help="Made if it is not there.")
    ] = files.SERVICE_SITE,
    link: Annotated[
        list[str] | None, typer.Option(help="Search this link. May be given again.")
    ] = None,
    name: Annotated[
        list[str] | None, typer.Option(help="For the next device found. May be given again.")
    ] = None,
    password_file: Annotated[
        Path | None, typer.Option(help="Holds the password for devices that need one.")
    ] = None,
    read_from: Annotated[
        list[str] | None,
        typer.Option(help="An address or network that may read a new site. May be given again."),
    ] = None,
    page: Annotated[
        bool, typer.Option("--page", help="Serve a new site's status page to the network.")
    ] = False,
    snmp_port: Port = None,
    modbus_port: Port = None,
    http_port: Port = None,
    batch: Annotated[
        bool, typer.Option("--batch", help="Ask nothing, as with no terminal.")
    ] = False,
    start: Annotated[bool, typer.Option(help="Start or reload the service.")] = True,
    protocol: discover.OnlyProtocol = None,
    baud: discover.OnlyBaud = None,
    timeout: discover.Timeout = None,
    thorough: discover.Thorough = False,
    rs485: discover.Rs485 = False,
    parity: discover.Parity = None,
    data_bits: discover.DataBits = None,
    stop_bits: discover.StopBits = None,
    dtr: discover.Level = None,
    rts: discover.Level = None,
    option: KeyValues = None,
    root: Annotated[Path, typer.Option(hidden=True, help="The folder with dev and sys.")] = Path(
        "/"
    ),
) -> None:
    """Find devices, write or extend the site file, and start the service."""
    asks = not batch and sys.stdin is not None and sys.stdin.isatty()
    search = discover.search_or_exit(
        protocol,
        baud,
        timeout,
        thorough,
        rs485,
        parity=parity,
        data_bits=data_bits,
        stop_bits=stop_bits,
        dtr=dtr,
        rts=rts,
    )
    try:
        links, readers = list(map(discover.searchable, link or ())), _networks(read_from or ())
    except ValueError as error:
        wrong_argument(str(error))
    if not (asks or links or readers):
        wrong_argument("setup asks nothing without a terminal: give --link, --read-from or both")
    site_file = Path(os.path.abspath(site_file))
    _require_writable(site_file)
    site = site_with_environment(site_file) if site_file.exists() else None
    if site:
        _require_same_servers(site, readers, page, (snmp_port, modbus_port, http_port))
        print(f"Adding to {site_file}, which has {site.device_count}.")

    finder = DeviceFinder(
        site=site,
        search=search,
        asks=asks,
        names=name or [],
        password=_password_in(password_file),
        options=option or (),
    )
    for address in links:
        finder.search_link(address)
    if asks and not links:
        finder.ask_for_links(serial_ports(root))
    if finder.has_failed and not asks:
        fail("nothing was changed")

    if site is None:
        if asks and not readers:
            readers = _ask_readers()
            is_served = not all(network.is_loopback for network in readers)
            question = "Serve the status page to the network too, with a password?"
            page = page or (is_served and typer.confirm(question))
        is_service = service.is_service_site(site_file)
        ports = _ports(is_service, readers, (snmp_port, modbus_port, http_port))
        state_dir = str(files.SERVICE_STATE) if is_service else "state"
        site = _save(site_file, new_site.new_site(state_dir, readers, ports, page), finder.entries)
    elif finder.entries:
        site = _save(site_file, None, finder.entries)
    else:
        print(f"{site_file} was left as it is.")
    shown = [entry.name for entry in finder.entries] or list(site.devices)
    print("", *client_lines(site, shown, show_secrets=sys.stdout.isatty()), "", sep="\n")
    _start(site, start, asks, is_changed=bool(finder.entries))


def _require_writable(site_file: Path) -> None:
    """Before the user has answered any question."""
    real = Path(os.path.realpath(site_file))
    folder = next(parent for parent in real.parents if os.path.exists(parent))
    if not (folder.is_dir() and os.access(folder, os.W_OK | os.X_OK)):
        fail(f"cannot write to {folder}: use sudo, or give another site file")


def _require_same_servers(
    site: Site, readers: Sequence[Network], page: bool, ports: Sequence[int | None]
) -> None:
    """The same command may be run again, but does not change who is served."""
    listens = (site.snmp.listen, site.modbus.listen, site.http.listen)
    is_same = all(
        port in (None, *(at.port for at in ats)) for port, ats in zip(ports, listens, strict=True)
    )
    allowed = site.modbus.read_from or ()
    if not is_same or (page and not site.http.password) or not set(readers) <= set(allowed):
        wrong_argument(
            "--read-from, --page and the ports are for a new site: "
            f"change `listen`, `from` and `read_from` in {site.path}"
        )


def _password_in(path: Path | None) -> str | None:
    try:
        return read_text(path, MAX_INCLUDED_BYTES).text.rstrip("\n") if path else None
    except Unreadable as error:
        fail(f"cannot read {path}: {error}")


def _networks(written: Sequence[str]) -> list[Network]:
    """Raises ValueError."""
    networks = []
    for word in " ".join(written).replace(",", " ").split():
        try:
            networks.append(ipaddress.ip_network(word))
        except ValueError:
            raise ValueError(f"'{word}' is no address or network, as 192.0.2.0/24 is") from None
    return networks


def _ask_readers() -> list[Network]:
    print("Who may read over SNMP and Modbus? No one may write until the site file allows it.")
    question = "Addresses or networks, as in 192.0.2.0/24 (Enter for this machine alone)"
    while True:
        try:
            return _networks([typer.prompt(question, "", show_default=False)])
        except ValueError as error:
            print(printable(str(error)))


def _ports(is_service: bool, readers: Sequence[Network], given: Sequence[int | None]) -> Ports:
    """Those given, else the usual ones, else the next that are free."""
    usual = new_site.STANDARD_PORTS if is_service else new_site.UNPRIVILEGED_PORTS
    kinds = (socket.SOCK_DGRAM, socket.SOCK_STREAM, socket.SOCK_STREAM)
    hosts, ports = new_site.hosts_for(readers), []
    for own, first, spare, kind in zip(
        given, usual, new_site.UNPRIVILEGED_PORTS, kinds, strict=True
    ):
        tried = [own] if own else [first, *range(spare, spare + 100)]
        port = next((each for each in tried if not new_site.is_taken(hosts, each, kind)), None)
        if port is None:
            fail(f"another program has port {tried[0]}: nothing was changed")
        if port != tried[0]:
            print(f"Another program has port {tried[0]}, so the gateway takes {port}.")
        ports.append(port)
    return Ports(*ports)


def _save(site_file: Path, fresh: bytes | None, entries: Sequence[Entry]) -> Site:
    """Write the site with these devices, if that is sound. `fresh` is the text of a new one."""
    real = Path(os.path.realpath(site_file))
    try:
        site_file.parent.mkdir(mode=0o750, parents=True, exist_ok=True)
        if fresh is None:
            site_with_environment(site_file)  # it may have been edited while we asked
        elif os.path.lexists(site_file):
            fail(f"{site_file} was made meanwhile, and was left as it is")
        data = fresh or real.read_bytes()
        for entry in entries:
            data = with_device(data, entry)
        with files.draft(site_file.parent, data) as draft, environment_of(site_file):
            site, warnings = load_site(draft, PROTOCOLS)
        files.write(real, data, files.site_access(real.parent) if fresh else files.access_of(real))
    except ConfigError as error:
        tell("translator: the site would have errors, so nothing was changed")
        exit_with(
            ConfigError(
                [
                    replace(each, file=each.file.replace(str(draft), str(site_file)))
                    for each in error.problems
                ]
            )
        )
    except OSError as error:
        fail(f"cannot write {site_file}: {error.strerror}")
    for warning in warnings:
        tell(str(warning).replace(str(draft), str(site_file)))
    site = replace(site, path=site_file)
    for entry in entries:
        print(f"Added {entry.name}, with id {entry.keys['id']}.")
    print(f"Wrote {site_file}: {site.device_count}.")
    return site


def _start(site: Site, start: bool, asks: bool, *, is_changed: bool) -> None:
    is_running = bool(live_sockets(site.state_dir))
    if is_running and not is_changed:
        print("The gateway is running.")
    elif service.can_start(site.path):
        question = f"{'Reload' if is_running else 'Start'} the gateway now?"
        if not start or (asks and not typer.confirm(question, default=True)):
            print("Next: systemctl reload-or-restart translator")
        elif service.start():
            print("The gateway is running, and starts with the machine.")
        else:
            fail("the service did not start or reload: see `journalctl -u translator`")
    elif is_running:
        print("Next: reload the running gateway with SIGHUP.")
    else:
        print(f"Next: translator run {shlex.quote(str(site.path))}")
