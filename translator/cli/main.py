"""The `translator` command."""

import io
import sys
from typing import Annotated

import typer

from translator import __version__
from translator.cli import (
    backup,
    capture,
    check,
    demo,
    discover,
    export,
    fields,
    health,
    import_list,
    init,
    notify,
    read,
    run,
    setup,
    show,
    simulate,
)

app = typer.Typer(
    help="Serve UPSes, PDUs, sensor hubs and RF amplifiers as SNMP and Modbus TCP.",
    no_args_is_help=True,
    add_completion=False,
    # A rich traceback can show local variables, and with them secrets.
    pretty_exceptions_enable=False,
)
for command in (
    demo.demo,
    setup.setup,
    run.run,
    check.check,
    read.read,
    capture.capture,
    notify.notify,
    fields.fields,
    show.show,
    simulate.simulate,
    discover.discover,
    init.init,
    export.export,
    backup.backup,
    backup.restore,
    health.health,
):
    app.command()(command)
app.command("import")(import_list.import_list)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"translator {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    """Run the `translator` command."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # the locale may lack a device's letters
    app(prog_name="translator")
