"""The standard counters of an SNMP engine (RFC 3418, 3412, 3413 and 3414).

Each is known by its encoded name, which is also what an SNMPv3 report carries.
"""

from translator.snmp.ber import name_of

_SNMP = (1, 3, 6, 1, 2, 1, 11)
_MESSAGE_PROCESSING = (1, 3, 6, 1, 6, 3, 11, 2, 1)
_USM = (1, 3, 6, 1, 6, 3, 15, 1, 1)

IN_PACKETS = name_of((*_SNMP, 1, 0))
BAD_VERSIONS = name_of((*_SNMP, 3, 0))
BAD_COMMUNITY_NAMES = name_of((*_SNMP, 4, 0))
BAD_COMMUNITY_USES = name_of((*_SNMP, 5, 0))
PARSE_ERRORS = name_of((*_SNMP, 6, 0))
SILENT_DROPS = name_of((*_SNMP, 31, 0))
PROXY_DROPS = name_of((*_SNMP, 32, 0))
SNMP_GROUP = (
    IN_PACKETS,
    BAD_VERSIONS,
    BAD_COMMUNITY_NAMES,
    BAD_COMMUNITY_USES,
    PARSE_ERRORS,
    SILENT_DROPS,
    PROXY_DROPS,
)
ENABLE_AUTHENTICATION_TRAPS = (*_SNMP, 30, 0)

UNKNOWN_SECURITY_MODELS = name_of((*_MESSAGE_PROCESSING, 1, 0))
INVALID_MESSAGES = name_of((*_MESSAGE_PROCESSING, 2, 0))
UNKNOWN_PDU_HANDLERS = name_of((*_MESSAGE_PROCESSING, 3, 0))
UNKNOWN_CONTEXTS = name_of((1, 3, 6, 1, 6, 3, 12, 1, 5, 0))
UNSUPPORTED_SECURITY_LEVELS = name_of((*_USM, 1, 0))
NOT_IN_TIME_WINDOWS = name_of((*_USM, 2, 0))
UNKNOWN_USER_NAMES = name_of((*_USM, 3, 0))
UNKNOWN_ENGINE_IDS = name_of((*_USM, 4, 0))
WRONG_DIGESTS = name_of((*_USM, 5, 0))
DECRYPTION_ERRORS = name_of((*_USM, 6, 0))
V3_GROUPS = (
    UNKNOWN_SECURITY_MODELS,
    INVALID_MESSAGES,
    UNKNOWN_PDU_HANDLERS,
    UNKNOWN_CONTEXTS,
    UNSUPPORTED_SECURITY_LEVELS,
    NOT_IN_TIME_WINDOWS,
    UNKNOWN_USER_NAMES,
    UNKNOWN_ENGINE_IDS,
    WRONG_DIGESTS,
    DECRYPTION_ERRORS,
)

AUTHENTICATION_FAILURES = {
    UNKNOWN_USER_NAMES: "unknown user",
    WRONG_DIGESTS: "wrong auth or auth_key",
    UNSUPPORTED_SECURITY_LEVELS: "not the user's security level",
    DECRYPTION_ERRORS: "wrong priv or priv_key",
}
"""The reports that mean wrong settings, in words. The others are part of a normal discovery."""

Statistics = dict[bytes, int]


def new_statistics() -> Statistics:
    """Every counter, at 0."""
    return dict.fromkeys((*SNMP_GROUP, *V3_GROUPS), 0)
