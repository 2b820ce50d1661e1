"""All of a site's templates in one file, which Zabbix imports in one step."""

from translator.config.model import Site
from translator.export.served import mappings_of
from translator.export.yaml_text import as_yaml
from translator.export.zabbix.gateway_templates import appliance_template, device_template
from translator.export.zabbix.mapping_template import MappingTemplate
from translator.export.zabbix.parts import HOST_GROUP, TEMPLATE_GROUP, stable_uuid


def zabbix_files(site: Site) -> dict[str, str]:
    """The Zabbix export."""
    enterprise = site.snmp.enterprise
    mapped = {mapping.name: MappingTemplate(mapping) for mapping in mappings_of(site)}
    templates = [
        appliance_template(enterprise, {name: at.template.name for name, at in mapped.items()}),
        device_template(enterprise),
        *(entry.template for entry in mapped.values()),
    ]
    export = {
        "version": "6.0",
        "groups": [{"uuid": stable_uuid(at), "name": at} for at in (TEMPLATE_GROUP, HOST_GROUP)],
        "templates": [template.document() for template in templates],
    }
    if triggers := [trigger for template in templates for trigger in template.triggers]:
        export["triggers"] = triggers
    return {"translator.yaml": as_yaml({"zabbix_export": export})}
