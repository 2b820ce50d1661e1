"""What the commands share."""

import asyncio
import contextlib
import signal
import sys
from collections.abc import Coroutine, Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any, NoReturn, TypeVar

import typer

from translator.agent.loop import Loop
from translator.appliance import environment
from translator.config.model import Site
from translator.config.problems import ConfigError, Problem, did_you_mean
from translator.config.site import load_site
from translator.config.spellings import one_of
from translator.config.text_file import Unreadable
from translator.core.errors import ListenError
from translator.core.protocol import BrokenProtocol
from translator.core.schema import parse_duration
from translator.core.text import printable
from translator.protocols.protocol import Protocol
from translator.protocols.registry import PROTOCOLS

T = TypeVar("T")

SiteFile = Annotated[Path, typer.Argument(metavar="SITE", help="The site file.")]
ProtocolName = Annotated[str, typer.Argument(metavar="PROTOCOL", help=", ".join(PROTOCOLS))]
EnvFile = Annotated[Path | None, typer.Option(help="Take the values for !env from this file.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON in place of a table.")]


def tell(message: object) -> None:
    """Print a message on standard error."""
    print(message, file=sys.stderr, flush=True)


def fail(message: str, status: int = 1) -> NoReturn:
    """End the command with this explanation."""
    tell(f"translator: {printable(message)}")
    raise typer.Exit(status)


def wrong_argument(message: str) -> NoReturn:
    """End the command, as its command line cannot be right."""
    fail(message, 2)


def site_or_exit(path: Path) -> tuple[Site, list[Problem]]:
    """The site and its warnings. Exits if the file has errors."""
    try:
        return load_site(path, PROTOCOLS)
    except ConfigError as error:
        exit_with(error)


def environment_or_exit(path: Path) -> contextlib.AbstractContextManager[None]:
    """Sets this file's variables meanwhile, if there is such a file."""
    try:
        return environment.applied(environment.parse(environment.read(path)))
    except Unreadable as error:
        fail(str(error))


def environment_of(site_file: Path) -> contextlib.AbstractContextManager[None]:
    """Sets the variables that the service would have for this site."""
    return environment_or_exit(site_file.parent / environment.FILE_NAME)


def site_with_environment(path: Path) -> Site:
    """The site as the service would read it."""
    with environment_of(path):
        return site_or_exit(path)[0]


def exit_with(error: ConfigError) -> NoReturn:
    """Print a file's problems, and exit with 1."""
    errors = sum(not problem.is_warning for problem in error.problems)
    tell(f"{error}\n{errors} error{'' if errors == 1 else 's'}")
    raise typer.Exit(1) from None


def require_known(kind: str, name: str, known: Iterable[str]) -> None:
    """Exit, with a suggestion, unless the name is one of those known."""
    if name not in (names := list(known)):
        wrong_argument(f"no {kind} is called '{name}'{did_you_mean(name, names)}")


def protocol_or_exit(name: str) -> Protocol:
    """The protocol of this name. Exits if there is none, or it cannot be loaded."""
    name = one_of(name, PROTOCOLS) or name
    require_known("protocol", name, PROTOCOLS)
    try:
        return PROTOCOLS[name]
    except BrokenProtocol as error:
        fail(str(error))


def duration_or_exit(option: str, written: str) -> float:
    """An option's duration in seconds. Exits if it is no duration."""
    try:
        return parse_duration(written)
    except ValueError as error:
        wrong_argument(f"{option}: {error}")


def run_loop(main: Coroutine[Any, Any, T]) -> T:
    """Run a command's coroutine on the gateway's event loop."""
    try:
        with asyncio.Runner(loop_factory=Loop) as runner:
            return runner.run(main)
    except ListenError as error:
        fail(str(error))


async def until_stopped() -> None:
    """Wait for SIGTERM or SIGINT."""
    stop = asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        asyncio.get_running_loop().add_signal_handler(number, stop.set)
    await stop.wait()


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Plain columns that are never wrapped or cut, so that grep finds whole rows."""
    lines = [[printable(cell) for cell in row] for row in (headings, *rows)]
    widths = [min(max(map(len, column)), 44) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(map(str.ljust, line, widths)).rstrip())
