"""The part of `translator setup` that searches links and names what it finds."""

import os
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import typer
from pydantic import SecretStr

from translator.agent.local_socket import live_sockets
from translator.appliance.new_site import free_id, free_name
from translator.appliance.serial_ports import SerialPort
from translator.appliance.site_text import Entry, with_device
from translator.cli.common import run_loop, tell, wrong_argument
from translator.cli.discover import NOTHING, Search, searchable
from translator.cli.read import poll_once
from translator.config.model import Device, Site
from translator.config.problems import ConfigError
from translator.config.scalars import NAME_PATTERN, NAME_RULE
from translator.config.site import load_site
from translator.core.clock import now
from translator.core.text import printable
from translator.links.address import LinkAddress, parse_link
from translator.protocols.protocol import Found
from translator.protocols.registry import PROTOCOLS

LOGIN_WAIT_S = 5.0
WARNING = (
    "A search sends only read requests, but in several protocols and at several rates. "
    "Other equipment may take them for noise."
)


@dataclass(kw_only=True)
class DeviceFinder:
    """Gathers the entries to add to a site."""

    site: Site | None
    search: Search
    asks: bool
    names: list[str]
    """Given on the command line, and not used yet."""
    password: str | None
    options: Sequence[str]
    entries: list[Entry] = field(default_factory=list)
    has_failed: bool = False

    def ask_for_links(self, ports: Sequence[SerialPort]) -> None:
        """Search each link that the user chooses."""
        print("Serial ports:" if ports else "This machine has no serial port.")
        for number, (path, note) in enumerate(ports, 1):
            users = [device.name for device in self._on(LinkAddress("serial", str(path)))]
            used = f"; used by {', '.join(users)}" if users else ""
            print(printable(f"  {number}  {path}  ({note}{used})"))
        print("A network link is tcp://HOST:PORT, rfc2217://HOST:PORT or snmp://HOST.")
        question = "Port number or link to search (Enter when done)"
        while answer := typer.prompt(question, "", show_default=False).strip():
            by_number = {str(number): str(port.path) for number, port in enumerate(ports, 1)}
            try:
                if answer not in by_number and "/" not in answer:
                    raise ValueError("give a number from the list, a port's path or a network link")
                address = searchable(by_number.get(answer, answer))
            except ValueError as error:
                print(printable(str(error)))
                continue
            print(WARNING)
            if typer.confirm(f"Search {address}?"):
                self.search_link(address)

    def search_link(self, address: LinkAddress) -> None:
        """Add what answers there, and is not in the site yet."""
        if self.site and self._on(address) and live_sockets(self.site.state_dir):
            advice = "To search it for more devices, stop the gateway first."
            print(f"The running gateway polls {address}, so it is left alone. {advice}")
            return
        options = self.options if address.scheme == "snmp" else ()
        if address.scheme == "snmp" and self.asks and not options:
            options = [f"community={typer.prompt('Its SNMP community', hide_input=True)}"]
        print(f"Searching {address}. Ctrl-C ends the search.", flush=True)
        found, failure = self.search.run(address, options, _show)
        if failure or not found:
            self._fail(f"{address}: {failure or NOTHING}")
        for each in found:
            self._add(each, address)

    def _add(self, found: Found, address: LinkAddress) -> None:
        keys = {"link": str(address), **found.keys, **self.search.keys_for(address)}
        if known := self._known_as(keys):
            print(printable(f"{found.description} is in the site already, as {known}."))
            return
        if found.needs_password:
            if not (password := self._working_password(found, keys)):
                return
            keys["password"] = password
        devices = self.site.devices.values() if self.site else ()
        numbers = {n for device in devices for n in (device.id, device.modbus_unit) if n}
        number = free_id(numbers | {int(str(entry.keys["id"])) for entry in self.entries})
        taken = [*(device.name for device in devices), *(entry.name for entry in self.entries)]
        name = self._name(found, free_name(found.mapping, number, taken), taken)
        keys = {"id": number, "mapping": found.mapping, **keys}
        self.entries.append(Entry(name, keys, found.description))

    def _name(self, found: Found, offered: str, taken: Sequence[str]) -> str:
        name = self.names.pop(0) if self.names else None
        while True:
            if name is None and self.asks:
                name = typer.prompt(printable(f"Name for {found.description}"), offered).strip()
            name = name or offered
            is_taken = name.lower() in map(str.lower, taken)
            if not is_taken and re.fullmatch(NAME_PATTERN, name):
                return name
            complaint = f"the site has a device called {name}" if is_taken else NAME_RULE
            if not self.asks:
                wrong_argument(f"--name: {complaint}")
            print(printable(complaint))
            name = None

    def _working_password(self, found: Found, keys: dict[str, object]) -> SecretStr | None:
        """One that the device does not reject. None once that failure has been told."""
        why = "it needs a password" + ("" if self.asks else ": give --password-file")
        text = self.password or self._ask_password(found)
        while text:
            password = SecretStr(text)
            entry = Entry(
                "trial", {"id": 1, "mapping": found.mapping, **keys, "password": password}
            )
            if not (refusal := _login_refusal(entry)):
                return password
            if self.asks:
                print(printable(f"It does not work: {refusal}. Enter alone leaves the device out."))
            why, text = refusal, self._ask_password(found)
        self._fail(f"{found.description} was not added, as {why}")
        return None

    def _ask_password(self, found: Found) -> str:
        question = printable(f"Password of {found.description}")
        return (
            str(typer.prompt(question, "", hide_input=True, show_default=False))
            if self.asks
            else ""
        )

    def _known_as(self, keys: dict[str, object]) -> str | None:
        address, unit = parse_link(keys["link"]), keys.get("address")
        if address.scheme == "snmp":  # one agent may stand for several devices
            return next((e.name for e in self.entries if e.keys.items() >= keys.items()), None) or (
                next((d.name for d in self._on(address) if _has_options(d, keys)), None)
            )
        known: list[tuple[str, object]] = [
            (device.name, device.polling.address) for device in self._on(address)
        ]
        known += [
            (entry.name, entry.keys.get("address"))
            for entry in self.entries
            if _place(parse_link(entry.keys["link"])) == _place(address)
        ]
        return next((name for name, at in known if unit is None or at == unit), None)

    def _on(self, address: LinkAddress) -> list[Device]:
        devices, place = self.site.devices.values() if self.site else (), _place(address)
        return [device for device in devices if _place(device.polling.link.address) == place]

    def _fail(self, message: str) -> None:
        self.has_failed = True
        tell(printable(message))


def _has_options(device: Device, keys: dict[str, object]) -> bool:
    options = device.polling.options.model_dump()
    return all(options[key] == value for key, value in keys.items() if key in options)


def _place(address: LinkAddress) -> tuple[object, ...]:
    """The same for each way to spell a link."""
    if address.scheme == "serial":
        return (Path(os.path.realpath(address.location)),)
    return ("127.0.0.1" if address.location == "localhost" else address.location, address.port)


def _show(found: Found) -> None:
    unit = f", address {found.keys['address']}" if "address" in found.keys else ""
    print(printable(f"Found {found.description}{unit}"), flush=True)


def _login_refusal(entry: Entry) -> str | None:
    """What the device says against its password. Any other fault shows once the gateway runs."""

    async def error_of(site: Site) -> str:
        snapshots = await poll_once(site, site.devices, now() + LOGIN_WAIT_S)
        return str(snapshots[entry.name]["error"] or "")

    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "site.yaml")).write_bytes(with_device(b"version: 1\n", entry))
        try:
            error = run_loop(error_of(load_site(path, PROTOCOLS)[0]))
        except ConfigError:
            return None  # told when the site is saved
    return error.partition(": check ")[0] if "`password`" in error else None
