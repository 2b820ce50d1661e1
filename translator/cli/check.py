"""translator check"""

import contextlib

from translator.cli.common import EnvFile, SiteFile, environment_or_exit, site_or_exit, tell


def check(site_file: SiteFile, env_file: EnvFile = None) -> None:
    """Show every error in a site file and its mappings. Opens no link or port."""
    with environment_or_exit(env_file) if env_file else contextlib.nullcontext():
        site, warnings = site_or_exit(site_file)
    for warning in warnings:
        tell(warning)
    print(f"{site_file} is sound: {site.device_count}")
