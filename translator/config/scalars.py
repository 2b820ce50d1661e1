"""How single values in site and mapping files are read."""

import math
import re
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BeforeValidator,
    PlainValidator,
    SecretStr,
    WithJsonSchema,
)

from translator.core.conversion import Oid

MAX_OID_ARCS = 128
HEX_PATTERN = r"(?:0[xX]|16#)([0-9A-Fa-f]{1,16})|(0[0-9A-Fa-f]{1,16})[hH]"
NAME_PATTERN = r"[A-Za-z0-9][A-Za-z0-9_.-]{0,31}"
NAME_RULE = "a device's name is 1 to 32 letters, digits, '_', '.' or '-'"
_ROOTS = {"iso": "1", "enterprises": "1.3.6.1.4.1"}


def parse_oid(written: object) -> Oid:
    """An OID from its text. Raises ValueError."""
    text = str(written).strip().removeprefix(".")
    root, _, rest = text.removeprefix("SNMPv2-SMI::").partition(".")
    text = f"{_ROOTS[root.lower()]}.{rest}" if root.lower() in _ROOTS else text
    if not re.fullmatch(r"[0-9]{1,10}(\.[0-9]{1,10})+", text):
        raise ValueError("expected an OID in numbers, such as 1.3.6.1.2.1.33.1.2.5.0")
    oid = tuple(map(int, text.split(".")))
    if oid[0] > 2 or oid[1] > 39 or max(oid) >= 2**32 or len(oid) > MAX_OID_ARCS:
        raise ValueError("no OID can be this: most start with 1.3.6.1, and an arc is below 2^32")
    return oid


def parse_hex(written: object) -> int | None:
    """Takes 0x0C, and 16#0C and 0Ch as in PLCs' manuals. None for anything else."""
    match = re.fullmatch(HEX_PATTERN, str(written).strip())
    return int(match[1] or match[2], 16) if match else None


def parse_integer(written: object) -> int:
    """A whole number, written in decimal or hex. Raises ValueError."""
    written = _plain_minus(written)
    number = parse_hex(written)
    if number is None and not re.fullmatch(r"\s*[-+]?\d[\d_]{0,25}\s*", str(written)):
        raise ValueError("expected a whole number")
    return int(str(written)) if number is None else number


def parse_number(written: object) -> float:
    """Whole numbers stay integers, so that 64-bit values are scaled exactly."""
    text = _plain_minus(written)
    if re.match("0[xX]|16#", text) and (whole := parse_hex(text)) is not None:
        return whole
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        both = f"{text.replace(',', '')}, or {text.replace(',', '.')} if it is a decimal comma"
        raise ValueError(f"a number has no comma: write {both}")
    if re.fullmatch(r"[-+]?\d*,\d+", text):
        raise ValueError(f"a decimal comma: write {text.replace(',', '.')}")
    try:
        number = float(text)
    except ValueError:
        raise ValueError("expected a number") from None
    if not math.isfinite(number) or abs(number) > 1e18:
        raise ValueError("expected a number of at most 1e18")
    return int(number) if number.is_integer() else number


def _plain_minus(written: object) -> str:
    """Text that was pasted from a document may have a minus sign or a dash for the hyphen."""
    return re.sub("^[\u2212\u2013]", "-", str(written).strip())


def _name(text: str) -> str:
    if not re.fullmatch(NAME_PATTERN, text):
        raise ValueError(NAME_RULE)
    return text


def _secret_of(shortest: int) -> AfterValidator:
    def check(secret: SecretStr) -> SecretStr:
        if not shortest <= len(secret.get_secret_value().encode()) <= 255:
            raise ValueError(f"it must have {shortest} to 255 characters")
        return secret

    return AfterValidator(check)


def _user_name(text: str) -> str:
    if not 1 <= len(text.encode()) <= 32:
        raise ValueError("an SNMPv3 user's name has 1 to 32 bytes")
    return text


def _lower(written: Any) -> Any:
    return written.strip().lower() if isinstance(written, str) else written


AnyCase = BeforeValidator(_lower)
Name = Annotated[str, AfterValidator(_name)]
UserName = Annotated[str, AfterValidator(_user_name)]
Secret = Annotated[SecretStr, _secret_of(1)]
UsmKey = Annotated[SecretStr, _secret_of(8)]
OidSetting = Annotated[Oid, PlainValidator(parse_oid), WithJsonSchema({"type": "string"})]
Number = Annotated[float, PlainValidator(parse_number), WithJsonSchema({"type": "number"})]
