"""translator export"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from translator.cli.common import SiteFile, fail, require_known, site_or_exit, tell
from translator.config.model import Site
from translator.export.catalog import EXPORTS
from translator.export.librenms.commands import add_commands, site_warnings
from translator.export.librenms.definitions import librenms_files, takes_state_graph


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
    if kind == "librenms":
        files = librenms_files(site, state_graph=takes_state_graph(out))
    else:
        files = EXPORTS[kind](site)
    for name, text in files.items():
        path = out / name
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode())
        except OSError as error:
            fail(f"cannot write {path}: {error.strerror}")
        print(path)
    if kind == "librenms":
        _advise_on_librenms(site)


def _advise_on_librenms(site: Site) -> None:
    """On standard error, since standard output is the list of files."""
    if commands := add_commands(site):
        tell("On the LibreNMS machine, set the variables to the site's own values, and run:")
        print(*commands, sep="\n", file=sys.stderr)
    for warning in site_warnings(site):
        tell(f"warning: {warning}")
