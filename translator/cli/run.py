"""translator run"""

import contextlib
import signal
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from translator.cli.common import (
    EnvFile,
    SiteFile,
    environment_or_exit,
    require_known,
    run_loop,
    site_or_exit,
)


def run(
    site_file: SiteFile,
    trace: Annotated[
        list[str] | None,
        typer.Option(metavar="DEVICE", help="Log this device's frames. May be given again."),
    ] = None,
    env_file: EnvFile = None,
) -> None:
    """Run the gateway. SIGHUP reloads the site file, and SIGTERM stops it."""
    with environment_or_exit(env_file) if env_file else contextlib.nullcontext():
        _run(site_file, trace or ())


def _run(site_file: Path, trace: Sequence[str]) -> None:
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGHUP])  # an early reload waits for `serve`
    site, warnings = site_or_exit(site_file)
    for name in trace:
        require_known("device", name, site.devices)

    # The servers take a while to import, which the other commands need not wait for.
    from translator.agent.agent import Agent, log_warnings
    from translator.agent.logs import logging_to_stderr
    from translator.agent.service import serve

    async def main() -> None:
        await serve(Agent(site, trace))

    with logging_to_stderr():
        log_warnings(warnings)
        run_loop(main())
