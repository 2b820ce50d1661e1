"""Finding a hub, for `translator discover`."""

import asyncio
import contextlib
import ipaddress
import socket

from translator.core.errors import BadReply, LinkDown, LoginRefused, NoReply, Refused
from translator.core.schema import Endpoint
from translator.core.text import printable
from translator.links.link import Channel
from translator.protocols.linkmanager.client import HubClient
from translator.protocols.linkmanager.packets import DISCOVERY_REQUEST, parse_discovery
from translator.protocols.linkmanager.queries import IDENTITY, VERSION
from translator.protocols.linkmanager.replies import parse_status
from translator.protocols.protocol import Found

MAPPING = "linkmanager"
USUAL_UDP_PORT = 6767


async def identify(channel: Channel, address: int | None, timeout: float) -> Found | None:
    """The hub on this link, if there is one."""
    on_tcp = channel.link.settings.address.scheme == "tcp"
    # The hub's own TCP port takes no CRC, so one that does leads to its serial port.
    for checked in (True, False) if on_tcp else (True,):
        client = HubClient(channel, timeout, checked=checked)
        with contextlib.suppress(NoReply, BadReply, Refused):
            return await _describe(client, {"framing": "crc"} if on_tcp and checked else {})
    return None


async def _describe(client: HubClient, keys: dict[str, str]) -> Found:
    version = VERSION.parse((await client.ask(VERSION.command)).data).get("hub.version")
    if not version:
        raise BadReply("an empty reply does not show that it is a hub")
    label, sensors, needs_password = "", "", False
    try:
        label = str(IDENTITY.parse((await client.ask(IDENTITY.command)).data)["hub.label"])
        sensors = str(parse_status((await client.ask("S")).data).rows)
    except (Refused, NoReply, BadReply) as error:
        needs_password = isinstance(error, LoginRefused)
    description = _description(label, str(version), sensors)
    return Found(mapping=MAPPING, description=description, keys=keys, needs_password=needs_password)


def _description(label: str, version: str, sensors: str) -> str:
    parts = [
        f'Point Six Link Manager "{label}"' if label else "Point Six Link Manager",
        version and f"firmware {version}",
        sensors and f"{sensors} sensor{'' if sensors == '1' else 's'}",
    ]
    return printable(", ".join(filter(None, parts)))[:200]


class _Answer(asyncio.DatagramProtocol):
    def __init__(self, hub: ipaddress.IPv4Address | ipaddress.IPv6Address) -> None:
        self._hub = hub
        self.elements: dict[str, str] = {}
        self.came = asyncio.Event()

    def datagram_received(self, data: bytes, addr: tuple[str, int]) -> None:
        elements = parse_discovery(data) or {}
        is_a_hub = "CmdP" in elements and elements.get("Type") != "APP"
        if is_a_hub and ipaddress.ip_address(addr[0]).packed == self._hub.packed:
            self.elements = elements
            self.came.set()


async def identify_udp(endpoint: Endpoint, timeout: float) -> list[Found]:
    """Ask one host for its command port, with one packet. The socket cannot broadcast."""
    advice = "give the IP address of one hub"
    try:
        hub = ipaddress.ip_address(endpoint.host)
    except ValueError:
        raise LinkDown(f"{endpoint.host} is a name: {advice}") from None
    if hub.is_unspecified or hub.is_multicast:
        raise LinkDown(f"{endpoint.host} is no one host: {advice}")
    try:
        family = socket.AF_INET if hub.version == 4 else socket.AF_INET6
        with contextlib.ExitStack() as unless_sent:
            sock = unless_sent.enter_context(socket.socket(family, socket.SOCK_DGRAM))
            sock.setblocking(False)
            sock.sendto(DISCOVERY_REQUEST, endpoint)
            unless_sent.pop_all()
    except OSError as error:
        raise LinkDown(f"cannot send to {endpoint} ({error.strerror}): {advice}") from None
    loop = asyncio.get_running_loop()
    transport, answer = await loop.create_datagram_endpoint(lambda: _Answer(hub), sock=sock)
    try:
        await asyncio.wait_for(answer.came.wait(), timeout)
    except TimeoutError:
        return []
    finally:
        transport.close()
    return [_found(endpoint.host, answer.elements)]


def _found(host: str, elements: dict[str, str]) -> Found:
    port = elements["CmdP"].strip()
    keys: dict[str, object]
    if port.isdecimal() and 0 < int(port) < 65536:
        # The address that answered, not the one that the reply names: there may be NAT between.
        keys = {"link": f"tcp://{Endpoint(host, int(port))}"}
    else:
        everywhere = Endpoint("::" if ":" in host else "0.0.0.0", USUAL_UDP_PORT)
        keys = {"link": f"udp://{everywhere}", "accept_from": host}
    label, version, sensors = (elements.get(name, "") for name in ("ID", "Ver", "NoSens"))
    return Found(mapping=MAPPING, description=_description(label, version, sensors), keys=keys)
