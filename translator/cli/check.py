"""translator check"""

from translator.cli.common import SiteFile, site_or_exit, tell


def check(site_file: SiteFile) -> None:
    """Show every error in a site file and its mappings. Opens no link or port."""
    site, warnings = site_or_exit(site_file)
    for warning in warnings:
        tell(warning)
    print(f"{site_file} is sound: {site.device_count}")
