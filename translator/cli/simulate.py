"""translator simulate"""

import json
import socket
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from translator.cli.common import (
    ProtocolName,
    fail,
    print_table,
    protocol_or_exit,
    run_loop,
    tell,
    until_stopped,
    wrong_argument,
)
from translator.cli.options import KeyValues, options_or_exit
from translator.core.capture.file import Capture, CaptureError, read_capture, show
from translator.core.capture.recorder import What
from translator.core.journal import Throttle
from translator.core.schema import parse_listen
from translator.protocols.protocol import Protocol
from translator.protocols.replay import Replay, replay_datagrams
from translator.protocols.simulation import Simulator
from translator.protocols.simulator_ports import serve


def simulate(
    protocol_name: ProtocolName,
    link: Annotated[
        str | None,
        typer.Option(metavar="URL", help="tcp:// or snmp://127.0.0.1:PORT, or pty:PATH."),
    ] = None,
    option: KeyValues = None,
    baud: Annotated[int | None, typer.Option(min=50, help="Be as slow as such a line.")] = None,
    echo: Annotated[bool, typer.Option("--echo", help="Echo as a two-wire adapter does.")] = False,
    replay: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Answer as the device in this capture did.")
    ] = None,
    list_options: Annotated[
        bool, typer.Option("--list-options", help="Show what --option takes.")
    ] = False,
) -> None:
    """Play a device until stopped."""
    protocol = protocol_or_exit(protocol_name)
    if list_options:
        known = protocol.simulator_options.model_fields
        rows = [(key, " ".join((known[key].description or "").split())) for key in known]
        print_table(("OPTION", "MEANING"), rows)
    elif protocol.scheme and not (link or "").startswith(f"{protocol.scheme}://"):
        wrong_argument(f"say where: --link {protocol.scheme}://127.0.0.1:PORT")
    elif link is None or (link.startswith("snmp://") and not protocol.scheme):
        wrong_argument("say where: --link tcp://127.0.0.1:PORT or --link pty:PATH")
    elif replay is None:
        options = options_or_exit(protocol.simulator_options, option or [])
        run_loop(_play(protocol, lambda: protocol.simulator(options), link, baud, echo))
    elif option:
        wrong_argument("a replay has no options: leave --option out")
    elif link.startswith("udp://"):
        run_loop(_send_datagrams(_capture(protocol, replay), link))
    else:
        capture = _capture(protocol, replay)
        run_loop(_play(protocol, lambda: _replay(protocol, capture), link, baud, echo))


def _capture(protocol: Protocol, path: Path) -> Capture:
    try:
        capture = read_capture(path)
    except CaptureError as error:
        fail(str(error))
    if (captured := capture.facts.get("protocol")) != protocol.name:
        fail(f"{path} is a capture of {captured}, not of {protocol.name}")
    if keys := capture.facts.get("keys"):
        tell(f"The captured device had these keys: {json.dumps(keys)}")
    return capture


def _replay(protocol: Protocol, capture: Capture) -> Replay:
    if not any(event.what in (What.REQUEST, What.RECEIVED) for event in capture.events):
        fail("this capture has no request; to send its datagrams, give --link udp://ADDRESS:PORT")
    throttle = Throttle()

    def note(request: bytes) -> None:
        # A plug-in's password may be among them.
        is_safe = protocol.capture_rules.knows_logins or not protocol.credentials
        shown = show(request[:80]) if is_safe else f"a request of {len(request)} bytes"
        if line := throttle.admit(shown, f"not in the capture: {shown}"):
            tell(line)

    return Replay(capture.events, protocol.capture_rules, note)


async def _send_datagrams(capture: Capture, link: str) -> None:
    try:
        to = parse_listen(link.removeprefix("udp://"))
    except ValueError:
        wrong_argument("--link: give the gateway's IP address and port, as in udp://127.0.0.1:6767")
    if not any(event.what is What.DATAGRAM for event in capture.events):
        fail("this capture has no datagram: give --link tcp://127.0.0.1:PORT or --link pty:PATH")
    print(f"sending the capture's datagrams to {to}", flush=True)
    with socket.socket(
        socket.AF_INET6 if ":" in to.host else socket.AF_INET, socket.SOCK_DGRAM
    ) as sock:
        try:
            await replay_datagrams(capture.events, lambda data: sock.sendto(data, to))
        except OSError as error:
            fail(f"cannot send to {to}: {error.strerror}")


async def _play(
    protocol: Protocol, make: Callable[[], Simulator], link: str, baud: int | None, echo: bool
) -> None:
    simulator = make()
    try:
        try:
            port = await serve(simulator, link, baud=baud, echo=echo)
        except ValueError as error:
            wrong_argument(f"--link: {error}")
        print(f"simulating {protocol.name} on {port.link}; Ctrl-C stops it", flush=True)
        try:
            await until_stopped()
        finally:
            port.close()
    finally:
        simulator.close()
