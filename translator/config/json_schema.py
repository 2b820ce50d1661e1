"""JSON Schemas of site and mapping files, for editors."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from translator.config.devices import DeviceKeys
from translator.config.mapping_format import MappingKeys, PointKeys
from translator.config.model import HttpSettings, ModbusSettings, SnmpSettings
from translator.config.scalars import NAME_PATTERN
from translator.config.site import SiteKeys
from translator.core.protocol import ProtocolFacts

Schema = dict[str, Any]

_DIALECT = "https://json-schema.org/draft/2020-12/schema"
_VERSION = {"const": 1}


def site_schema(protocols: Mapping[str, ProtocolFacts]) -> Schema:
    device = _of(DeviceKeys)
    for protocol in protocols.values():
        device["properties"].update(_of(protocol.options)["properties"])
    sections = {
        "snmp": _of(SnmpSettings),
        "modbus": _of(ModbusSettings),
        "http": _of(HttpSettings),
        "devices": {
            "type": ["object", "null"],
            "propertyNames": {"pattern": f"^{NAME_PATTERN}$"},
            "additionalProperties": device,
        },
    }
    return _file("Translator site", _of(SiteKeys), sections)


def mapping_schema() -> Schema:
    point = {"anyOf": [_of(PointKeys), {"type": "null"}]}
    points = {"type": ["object", "null"], "additionalProperties": point}
    return _file("Translator mapping", _of(MappingKeys), {"points": points})


def _file(title: str, top: Schema, more: Schema) -> Schema:
    properties = {"version": _VERSION, **top["properties"], **more}
    return {
        "$schema": _DIALECT,
        "title": title,
        **top,
        "properties": properties,
        "required": ["version"],
    }


def _of(model: type[BaseModel]) -> Schema:
    schema = model.model_json_schema()
    return _as_written(schema, schema.pop("$defs", {}))


def _as_written(schema: Schema, definitions: Schema) -> Schema:
    """Allow what the loader allows: text that looks like a number, and one value for a list."""
    if "$ref" in schema:
        schema = {**definitions[schema["$ref"].rpartition("/")[2]], **schema}
    result = {
        key: value for key, value in schema.items() if key not in ("$ref", "title", "default")
    }
    for key in ("items", "additionalProperties"):
        if isinstance(result.get(key), dict):
            result[key] = _as_written(result[key], definitions)
    for key in ("properties", "patternProperties"):
        if key in result:
            result[key] = {k: _as_written(part, definitions) for k, part in result[key].items()}
    if "anyOf" in result:
        result["anyOf"] = [_as_written(choice, definitions) for choice in result["anyOf"]]
    if result.get("type") == "string":
        result["type"] = ["string", "number"]
        for choice in list(result.get("enum", ())):
            if choice.replace(".", "", 1).isdigit():
                result["enum"] = [*result["enum"], float(choice)]
    elif result.get("type") == "array" and "items" in result:
        described = {key: result.pop(key) for key in ("description",) if key in result}
        return {**described, "anyOf": [result, result["items"]]}
    return result
