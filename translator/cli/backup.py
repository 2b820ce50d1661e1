"""translator backup, and translator restore"""

import os
import shlex
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import typer

from translator.appliance import archive, environment, files, service
from translator.cli.common import exit_with, fail, site_with_environment, tell
from translator.config.problems import ConfigError
from translator.core.text import printable


def backup(
    out: Annotated[Path, typer.Argument(metavar="FILE", help="As in gateway.tar.gz.")],
    site_file: Annotated[
        Path, typer.Option("--site", metavar="SITE", help="The site file.")
    ] = files.SERVICE_SITE,
) -> None:
    """Save the site, its mappings, secrets and state in one private file."""
    from translator.appliance.backup import gather

    try:
        if os.path.lexists(out):
            try:
                archive.unpack(out)
            except archive.BackupError:
                fail(f"{out} is there already, and is no backup: give another name")
        gathered = gather(site_file)
        files.write(out, archive.pack(gathered))
    except ConfigError as error:
        exit_with(error)
    except archive.BackupError as error:
        fail(str(error))
    except OSError as error:
        fail(f"cannot write {out}: {error.strerror}")
    counts = f"site files: {len(gathered.site) + len(gathered.outside)}"
    print(f"Wrote {out} ({counts}, state files: {len(gathered.state)}). It holds the secrets.")


def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Made by `translator backup`.")],
    folder: Annotated[
        Path, typer.Option("--to", metavar="DIR", help="The site file's folder.")
    ] = files.SERVICE_SITE.parent,
    state_dir: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Keep the state here.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a site that is there.")] = False,
    check: Annotated[bool, typer.Option("--check", help="Check, and change nothing.")] = False,
) -> None:
    """Put a backup in place on a replacement box. It checks all before it changes anything."""
    from translator.appliance.restore import prepare  # it imports the SNMP server

    try:
        saved = archive.unpack(file)
        prepared = prepare(saved, folder, state_dir, force=force or check)
    except ConfigError as error:
        tell("translator: this release does not accept the site, so nothing was changed")
        exit_with(error)
    except archive.BackupError as error:
        fail(f"{error}. Nothing was changed")
    except OSError as error:
        fail(f"{error.filename}: {error.strerror}. Nothing was changed")
    made = f"{datetime.fromtimestamp(saved.made, UTC):%Y-%m-%d %H:%M} UTC"
    where = f"{prepared.site_file} and {prepared.state_dir}"
    if check:
        print(printable(f"The backup of {made} is sound. It would be restored to {where}."))
        return
    try:
        kept = prepared.carry_out()
    except OSError as error:
        fail(f"cannot write {error.filename or folder}: {error.strerror}. Restore it again")
    print(printable(f"Restored the backup of {made} to {where}."))
    if kept:
        print(f"The files that it replaced are kept in {kept}.")
    if prepared.to_copy:
        tell("The site also needs these files, which belong outside its folder. Copy them:")
        for here, there in prepared.to_copy.items():
            tell(printable(f"  {here} to {there}"))
        raise typer.Exit(1)
    site_with_environment(prepared.site_file)
    is_service = service.is_service_site(prepared.site_file)
    run = f"translator run {shlex.quote(str(prepared.site_file))}"
    if (variables := prepared.site_file.parent / environment.FILE_NAME).exists():
        run += f" --env-file {shlex.quote(str(variables))}"
    print(f"Switch the old box off, then: {'systemctl start translator' if is_service else run}")
