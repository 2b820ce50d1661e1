"""The server's sizes and times. `export bacnet` states them, so this imports no library."""

PROTOCOL_REVISION = 14
MAX_APDU_BYTES = 1476
MAX_SEGMENTS = 64
"""Of one reply."""
MAX_TRANSFERS = 64
"""Segmented replies under way at once."""
WINDOW_SEGMENTS = 4
SEGMENT_TIMEOUT_S = 2.0
APDU_TIMEOUT_S = 3.0
RETRIES = 3
