"""Writes the generated files that are committed: `make generated`."""

import json
import tempfile
from pathlib import Path

from tests.support.programs import REPOSITORY
from translator.config.json_schema import mapping_schema, site_schema
from translator.config.mapping import load_mapping
from translator.config.shipped import shipped_mappings
from translator.config.site import load_site
from translator.export.catalog import EXPORTS
from translator.protocols.registry import PROTOCOLS

FOLDERS = {"mib": "mibs", "zabbix": "deploy/zabbix", "librenms": "deploy/librenms"}
SCHEMAS = "schemas"
OWN_MAPPINGS = [name for name in shipped_mappings() if name not in ("sec-ups-apc", "rfc1628")]
"""A look-alike is served by the files of what it copies: its maker's, or those of sec-ups."""
ZABBIX_MAPPINGS = [*OWN_MAPPINGS, "rfc1628"]
"""Zabbix goes by the mapping's name, so this look-alike needs a template of its own."""


def site_text(mappings, top=""):
    """A site with a device `dN`, of id N, for each mapping. Nothing may open its links."""
    lines = ["version: 1", top, "devices:"]
    for number, name in enumerate(mappings, start=1):
        protocol = PROTOCOLS[load_mapping(name, PROTOCOLS)[0].protocol]
        link = f"{protocol.scheme or 'tcp'}://127.0.0.1:{number}"
        keys = {"id": number, "mapping": str(name), "link": link}
        keys.update(dict.fromkeys(protocol.credentials, "device-secret"))
        if protocol.addresses:
            keys["address"] = protocol.addresses[1]
        lines.append(f"  d{number}: {json.dumps(keys, ensure_ascii=False)}")
    return "\n".join(lines) + "\n"


def site_of(text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "site.yaml")
        path.write_text(text)
        return load_site(path, PROTOCOLS)[0]


def generated_files():
    """{path: text}"""
    own, zabbix = (site_of(site_text(names)) for names in (OWN_MAPPINGS, ZABBIX_MAPPINGS))
    files = {
        REPOSITORY / folder / name: text
        for kind, folder in FOLDERS.items()
        for name, text in EXPORTS[kind](zabbix if kind == "zabbix" else own).items()
    }
    for name, schema in (("site", site_schema(PROTOCOLS)), ("mapping", mapping_schema())):
        files[REPOSITORY / SCHEMAS / f"{name}.schema.json"] = json.dumps(schema, indent=2) + "\n"
    return files


def committed_files():
    folders = [REPOSITORY / folder for folder in (*FOLDERS.values(), SCHEMAS)]
    found = (path for folder in folders for path in folder.rglob("*"))
    return {path for path in found if path.is_file() and path.name != "README.md"}


def main():
    files = generated_files()
    for path in committed_files() - files.keys():
        path.unlink()
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


if __name__ == "__main__":
    main()
