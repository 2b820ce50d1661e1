"""translator import"""

from pathlib import Path
from typing import Annotated

import typer

from translator.cli.common import exit_with, protocol_or_exit, tell
from translator.cli.show import SiteOption, loader_for
from translator.config.point_list import Counting, import_point_list
from translator.config.problems import ConfigError
from translator.protocols.registry import PROTOCOLS


def import_list(
    file: Annotated[Path, typer.Argument(metavar="FILE.csv", help="The point list.")],
    protocol: Annotated[
        str | None,
        typer.Option(help="Default: the one that has the list's fields. modbus declares them."),
    ] = None,
    extends: Annotated[
        str | None, typer.Option(metavar="MAPPING", help="Print changes to this mapping.")
    ] = None,
    device: Annotated[
        str | None, typer.Option(help="Take this device's rows of a register export.")
    ] = None,
    addresses: Annotated[
        Counting | None,
        typer.Option(case_sensitive=False, help="How the address column counts: from 0, or 40001."),
    ] = None,
    site_file: SiteOption = None,
) -> None:
    """Turn a spreadsheet's point list, or a register export, into a mapping."""
    protocols = [protocol_or_exit(protocol)] if protocol else list(PROTOCOLS.values())
    try:
        text, warnings = import_point_list(
            file, loader_for(site_file), protocols, extends, device, addresses
        )
    except ConfigError as error:
        exit_with(error)
    for warning in warnings:
        tell(warning)
    print(text, end="")
