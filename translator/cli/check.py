"""translator check"""

import contextlib
from pathlib import Path
from typing import Annotated

import typer

from translator.cli.common import SiteFile, environment_or_exit, site_or_exit, tell


def check(
    site_file: SiteFile,
    env_file: Annotated[
        Path | None, typer.Option(help="Take the values for !env from this file.")
    ] = None,
) -> None:
    """Show every error in a site file and its mappings. Opens no link or port."""
    with environment_or_exit(env_file) if env_file else contextlib.nullcontext():
        site, warnings = site_or_exit(site_file)
    for warning in warnings:
        tell(warning)
    print(f"{site_file} is sound: {site.device_count}")
