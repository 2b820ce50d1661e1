"""The modules of a site."""

from translator.config.model import Site
from translator.export.mib.gateway_module import gateway_module
from translator.export.mib.mapping_module import MappingModule
from translator.export.served import mappings_of


def mib_files(site: Site) -> dict[str, str]:
    """The MIB export."""
    enterprise = site.snmp.enterprise
    mapped = [MappingModule(mapping, enterprise) for mapping in mappings_of(site)]
    modules = [gateway_module(enterprise), *(one.module for one in mapped if not one.is_empty)]
    return {f"{module.name}.txt": module.text() for module in modules}
