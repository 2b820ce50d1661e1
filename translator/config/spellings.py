"""The other ways in which people write a choice: those of net-snmp, MIBs and PLCs."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from translator.core.fields import Field
from translator.core.units import units_like

ALSO = "x-also"
"""Where a schema lists the other spellings of its `enum`."""


def squashed(written: object) -> str:
    """The text without letter case, spaces, hyphens and underscores."""
    return re.sub(r"[\s_-]", "", str(written)).lower()


def one_of(written: str, choices: Iterable[str]) -> str | None:
    """The choice that is meant, if just one can be."""
    choices = list(choices)
    alike = [choice for choice in choices if squashed(choice) == squashed(written)]
    return written if written in choices else alike[0] if len(alike) == 1 else None


class Spellings:
    """Annotates a choice with its other spellings, separated by spaces.

    `doubtful` has the advice for words that must not be guessed at.
    """

    def __init__(self, also: Mapping[str, str], doubtful: Mapping[str, str] | None = None) -> None:
        self._meanings = {word: choice for choice, words in also.items() for word in words.split()}
        self._advice = {
            word: advice for words, advice in (doubtful or {}).items() for word in words.split()
        }

    def read(self, written: Any) -> Any:
        word = squashed(written) if isinstance(written, str) else ""
        if word in self._advice:
            raise ValueError(self._advice[word])
        return self._meanings.get(word, written)

    def __get_pydantic_core_schema__(self, kind: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.read, handler(kind))

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        return {**handler(schema), ALSO: list(self._meanings)}


SNMP_TYPES = Spellings(
    {
        "Integer32": "integer int int32 i",
        "Gauge32": "gauge unsigned32 unsigned uinteger32 uint32 u",
        "Counter32": "counter",
        "TimeTicks": "ticks t",
        "OctetString": "string displaystring snmpadminstring octetstr text s",
        "IpAddress": "ipaddr networkaddress a",
        "ObjectIdentifier": "oid objectid objid o",
    },
    {"real float float32 double": "SNMP has only whole numbers: use Integer32 with a 'scale'"},
)
AUTH_PROTOCOLS = Spellings(
    {"sha1": "sha hmacsha hmacsha1 hmacsha96", "md5": "hmacmd5 hmacmd596"},
    {"sha2": "this can be sha224, sha256, sha384 or sha512: write which"},
)
PRIV_PROTOCOLS = Spellings({"aes128": "aes aescfb128", "des": "des56 cbcdes"})
SNMP_VERSIONS = Spellings(
    {"v1": "1 snmpv1", "v2c": "2c 2 v2 snmpv2c snmpv2"},
    {"3 v3 snmpv3": "for SNMPv3 give a 'user', and leave 'version' out"},
)
ACCESS = Spellings({"read": "ro readonly", "write": "rw readwrite"})
REGISTER_TYPES = Spellings(
    {
        "int16": "int short i16 s16 sint16 signed16 integer16",
        "uint16": "uint word ushort u16 unsigned16",
        "int32": "dint i32 s32 sint32 signed32 integer32",
        "uint32": "udint dword u32 unsigned32",
        "int64": "lint i64 s64 sint64 signed64 integer64",
        "uint64": "ulint lword qword u64 unsigned64",
        "float32": "float real single f32 real32",
        "float64": "double lreal f64 real64",
        "string": "str text ascii",
        "bool": "boolean bit coil",
    },
    {
        "integer signed": "this can be int16 or int32: write which",
        "unsigned": "this can be uint16 or uint32: write which",
        "long": "this can be int32 or int64: write which",
        "ulong": "this can be uint32 or uint64: write which",
    },
)
ORDERS = Spellings(
    {
        "ABCD": "big bigendian highwordfirst",
        "CDAB": "wordswap wordswapped lowwordfirst",
        "BADC": "byteswap byteswapped",
    },
    {"little littleendian": "this can be CDAB (low word first) or DCBA (low byte first too)"},
)

_UNITS = {
    "degC": "°c ºc ℃ c celsius centigrade",
    "degF": "°f ºf ℉ f fahrenheit",
    "K": "kelvin",
    "V": "volt volts vac vdc",
    "A": "amp amps ampere amperes",
    "W": "watt watts",
    "Hz": "hertz",
    "ms": "msec millisecond milliseconds",
    "s": "sec secs second seconds",
    "min": "mins minute minutes",
    "h": "hr hrs hour hours",
    "d": "day days",
    "%": "percent",
    "%RH": "rh %",
    "BTU/h": "btu/hr btuh",
}


def unit_among(written: str, units: Iterable[str]) -> str | None:
    """Which of these units is meant. None also for MV, MA and MW: M is mega as well."""
    word = squashed(written)
    for unit in units:
        is_mega = written.strip().startswith("M") and unit in ("mV", "mA", "mW")
        if word in (unit.lower(), *_UNITS.get(unit, "").split()) and not is_mega:
            return unit
    return None


def unit_for(written: str, field: Field) -> str:
    """The unit that a field's value is to be converted to. Raises ValueError."""
    units = units_like(field.unit)
    if unit := unit_among(written, units):
        return unit
    own = f"is in {field.unit}" if field.unit else "has no unit"
    advice = f"; choose from {', '.join(units)}" if units else ""
    if milli := unit_among(written.lower(), units):
        advice = f"; write {milli} for milli, or a 'scale' of 0.000001 for mega"
    raise ValueError(f"{field.name} {own}: it cannot be in {written}{advice}")
