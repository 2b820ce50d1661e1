"""translator simulate"""

from typing import Annotated, get_args, get_origin

import typer
from pydantic import ValidationError

from translator.cli.common import (
    ProtocolName,
    fail,
    print_table,
    protocol_or_exit,
    require_known,
    run_loop,
    until_stopped,
)
from translator.core.schema import Settings
from translator.protocols.protocol import Protocol
from translator.protocols.simulator_ports import serve


def simulate(
    protocol_name: ProtocolName,
    link: Annotated[
        str | None,
        typer.Option(metavar="URL", help="tcp://127.0.0.1:PORT, or pty:PATH for a serial port."),
    ] = None,
    option: Annotated[
        list[str] | None,
        typer.Option("--option", "-o", metavar="KEY=VALUE", help="A list is KEY=A,B."),
    ] = None,
    baud: Annotated[int | None, typer.Option(min=50, help="Be as slow as such a line.")] = None,
    echo: Annotated[bool, typer.Option("--echo", help="Echo as a two-wire adapter does.")] = False,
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
    elif link is None:
        fail("say where: --link tcp://127.0.0.1:PORT or --link pty:PATH")
    else:
        run_loop(_play(protocol, _options(protocol, option or []), link, baud, echo))


def _options(protocol: Protocol, given: list[str]) -> Settings:
    model, written = protocol.simulator_options, dict[str, object]()
    for key, _, value in (option.partition("=") for option in given):
        require_known("option", key, model.model_fields)
        written[key] = value.split(",") if _is_list(model.model_fields[key].annotation) else value
    try:
        return model.model_validate(written)
    except ValidationError as failure:
        error = failure.errors()[0]
        key = str(error["loc"][0]) if error["loc"] else ""
        fail(f"--option {key}: {error['msg'].removeprefix('Value error, ')}")


def _is_list(annotation: object) -> bool:
    return get_origin(annotation) in (list, tuple) or any(map(_is_list, get_args(annotation)))


async def _play(
    protocol: Protocol, options: Settings, link: str, baud: int | None, echo: bool
) -> None:
    simulator = protocol.simulator(options)
    try:
        try:
            port = await serve(simulator, link, baud=baud, echo=echo)
        except ValueError as error:
            fail(f"--link: {error}")
        print(f"simulating {protocol.name} on {port.link}; Ctrl-C stops it", flush=True)
        try:
            await until_stopped()
        finally:
            port.close()
    finally:
        simulator.close()
