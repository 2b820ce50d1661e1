"""Fields for a maker's own XIDs, which a mapping names by number."""

import re

from translator.core.fields import Field
from translator.protocols.base.field_table import field

LOG_QUEUE_GROUP = 31
"""Reading it may consume it."""
MAX_TEXT_CHARACTERS = 64


def extra_field(name: str) -> Field | None:
    """The field for an XID that the table does not have.

    `xid.N` is the whole number that the unit sends for that XID, and `xid.N.text` its text.
    """
    match = re.fullmatch(r"xid\.([1-9][0-9]{2,3})(\.text)?", name)
    if not match or int(match[1]) % 100 == 0 or int(match[1]) // 100 == LOG_QUEUE_GROUP:
        return None
    facts = {"max_length": MAX_TEXT_CHARACTERS} if match[2] else {}
    return field(name, f"XID {match[1]}, as the unit sends it", **facts)
