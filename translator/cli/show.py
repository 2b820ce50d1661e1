"""translator show"""

from pathlib import Path
from typing import Annotated

import typer

from translator.cli.common import exit_with, site_or_exit, tell
from translator.config.mapping import MappingLoader, named_alone
from translator.config.mapping_text import mapping_text, resolved
from translator.config.problems import ConfigError
from translator.core.gathered import SITE
from translator.core.mapping import DEFAULT_ENTERPRISE
from translator.protocols.registry import PROTOCOLS

SiteOption = Annotated[
    Path | None,
    typer.Option("--site", metavar="SITE", help="The site of a mapping with `protocol: site`."),
]


def show(
    mapping: Annotated[str, typer.Argument(metavar="MAPPING", help="A name, or a path.")],
    site_file: SiteOption = None,
) -> None:
    """Print a shipped or own mapping, with `extends` and `change` resolved."""
    named_at, loader = named_alone(mapping), loader_for(site_file)
    chain, loaded = loader.chain(mapping, named_at), None
    # Without its site, a lone file of gathered fields can be printed but not checked.
    if chain and (chain.protocol is not SITE or site_file or len(chain.files) > 1):
        loaded = loader.load_with_points(mapping, named_at)
    try:
        warnings = named_at.document.problems.conclude()
    except ConfigError as error:
        exit_with(error)
    assert chain
    for warning in warnings:
        tell(warning)
    print(mapping_text(resolved(chain, loaded[1] if loaded else None)), end="")


def loader_for(site_file: Path | None) -> MappingLoader:
    """One that knows the site's devices and enterprise, if a site is given."""
    if site_file is None:
        return MappingLoader(PROTOCOLS, DEFAULT_ENTERPRISE)
    site, _ = site_or_exit(site_file)
    loader = MappingLoader(PROTOCOLS, site.snmp.enterprise)
    loader.devices = {
        name: at.fields for name, at in site.devices.items() if at.protocol is not SITE
    }
    return loader
