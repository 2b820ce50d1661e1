"""JSON Schemas of site and mapping files, for editors."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from translator.config.bacnet_settings import BacnetSettings
from translator.config.computed import ComputedKeys
from translator.config.declared.modbus import ModbusFieldKeys
from translator.config.declared.snmp import SnmpFieldKeys
from translator.config.devices import DeviceKeys
from translator.config.mapping_format import MappingKeys, PointKeys
from translator.config.model import HttpSettings, ModbusSettings, SnmpSettings
from translator.config.scalars import HEX_PATTERN, NAME_PATTERN
from translator.config.site import SiteKeys
from translator.config.spellings import ALSO, squashed
from translator.config.summary import SummaryKeys
from translator.core.protocol import ProtocolFacts

Schema = dict[str, Any]

_DIALECT = "https://json-schema.org/draft/2020-12/schema"
_VERSION = {"const": 1}


def site_schema(protocols: Mapping[str, ProtocolFacts]) -> Schema:
    """The JSON Schema of a site file that uses these protocols."""
    device = _of(DeviceKeys)
    device["required"].remove("link")  # a device that gathers others' values has none
    for protocol in protocols.values():
        device["properties"].update(_of(protocol.options)["properties"])
    sections = {
        "snmp": _of(SnmpSettings),
        "modbus": _of(ModbusSettings),
        "bacnet": _of(BacnetSettings),
        "http": _of(HttpSettings),
        "devices": {
            "type": ["object", "null"],
            "propertyNames": {"pattern": f"^{NAME_PATTERN}$"},
            "additionalProperties": device,
        },
    }
    return _file("Translator site", _of(SiteKeys), sections)


def mapping_schema() -> Schema:
    """The JSON Schema of a mapping file."""
    point = {"anyOf": [_of(PointKeys), {"type": "null"}]}
    sections = {
        "fields": {"anyOf": [_of(ModbusFieldKeys), _of(SnmpFieldKeys), {"type": "null"}]},
        "computed": _of(ComputedKeys),
        "points": point,
        "change": _partial(point),
        "add": point,
    }
    by_field = {
        key: {"type": ["object", "null"], "additionalProperties": entry}
        for key, entry in sections.items()
    }
    return _file("Translator mapping", _of(MappingKeys), by_field | {"summary": _of(SummaryKeys)})


def _partial(schema: Schema) -> Schema:
    """For `change`, in which any key may be left out, or be null."""
    result = {key: value for key, value in schema.items() if key != "required"}
    if "anyOf" in result:
        result["anyOf"] = list(map(_partial, result["anyOf"]))
    if "properties" in result:
        result["properties"] = {key: _or_null(part) for key, part in result["properties"].items()}
    if isinstance(result.get("additionalProperties"), dict):
        result["additionalProperties"] = _or_null(result["additionalProperties"])
    return result


def _or_null(schema: Schema) -> Schema:
    return {"anyOf": [_partial(schema), {"type": "null"}]}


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
    """Allow what the loader allows: other spellings, and one value for a list."""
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
    also = result.pop(ALSO, ())
    if result.get("type") == "integer":
        return _or_text(result, HEX_PATTERN)
    if result.get("type") == "string":
        result["type"] = ["string", "number"]
        for choice in list(result.get("enum", ())):
            if choice.replace(".", "", 1).isdigit():
                result["enum"] = [*result["enum"], float(choice)]
        if "enum" in result:
            words = [squashed(each) for each in (*schema["enum"], *also)]
            return _or_text(result, "|".join(map(_in_any_case, words)))
    elif result.get("type") == "array" and "items" in result:
        described = {key: result.pop(key) for key in ("description",) if key in result}
        return {**described, "anyOf": [result, result["items"]]}
    return result


def _or_text(schema: Schema, pattern: str) -> Schema:
    described = {key: schema.pop(key) for key in ("description",) if key in schema}
    return {**described, "anyOf": [schema, {"type": "string", "pattern": f"^(?:{pattern})$"}]}


def _in_any_case(word: str) -> str:
    """JSON Schema's patterns have no flag for it."""
    return "[ _-]?".join(f"[{c}{c.upper()}]" if c.isalpha() else f"[{c}]" for c in word)
