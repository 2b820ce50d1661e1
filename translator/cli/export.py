"""translator export"""

from pathlib import Path
from typing import Annotated

import typer

from translator.cli.common import SiteFile, fail, require_known, site_or_exit, tell
from translator.export.catalog import EXPORTS


def export(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=", ".join(EXPORTS))],
    site_file: SiteFile,
    out: Annotated[
        Path, typer.Option("--out", metavar="DIR", help="The folder to write into.")
    ] = Path(),
) -> None:
    """Write MIBs, Zabbix templates, LibreNMS definitions, or a Modbus or BACnet point list."""
    require_known("export", kind, EXPORTS)
    site, warnings = site_or_exit(site_file)
    for warning in warnings:
        tell(warning)
    if kind == "bacnet" and site.bacnet is None:
        tell("this site has no 'bacnet' section, so there is no point list to write")
    for name, text in EXPORTS[kind](site).items():
        path = out / name
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode())
        except OSError as error:
            fail(f"cannot write {path}: {error.strerror}")
        print(path)
