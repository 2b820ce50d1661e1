"""Every kind of export. Each gives its files' texts by relative path, and holds no secret."""

from collections.abc import Callable

from translator.config.model import Site
from translator.export import registers
from translator.export.bacnet import bacnet_files
from translator.export.librenms.definitions import librenms_files
from translator.export.mib.files import mib_files
from translator.export.register_page import as_html
from translator.export.zabbix.files import zabbix_files


def _register_files(site: Site) -> dict[str, str]:
    listed = registers.sections(site)
    return {"registers.csv": registers.as_csv(listed), "registers.html": as_html(site, listed)}


EXPORTS: dict[str, Callable[[Site], dict[str, str]]] = {
    "mib": mib_files,
    "zabbix": zabbix_files,
    "librenms": librenms_files,
    "registers": _register_files,
    "bacnet": bacnet_files,
}
