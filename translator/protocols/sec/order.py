"""The two orders in which a unit may send group 4.

By their numbers, the power factors 423 and 424 come last. The document prints them in the middle.
"""

from collections.abc import Awaitable, Callable, Sequence, Set

Get = Callable[[bytes], Awaitable[bytes | None]]

BY_NUMBER = tuple(range(401, 425))
AS_PRINTED = (*range(401, 411), 423, *range(411, 417), 424, *range(417, 423))
SAME_IN_BOTH = 10
_TELLING = (416, 423, 411, 412, 414, 413, 415, 422, 417, 418)
"""The steadiest first."""
MAX_XIDS_COMPARED = 3
TOLERANCE = 0.05


async def find_order(tokens: Sequence[bytes], xids: Set[int], get: Get) -> Sequence[int] | None:
    """Compare a reply with XIDs read singly. None if that cannot tell, as with the output off."""
    numbers = {at: int(token) for at, token in enumerate(tokens) if token.strip().isdigit()}
    gave_any = False
    for xid in [xid for xid in _TELLING if xid in xids][:MAX_XIDS_COMPARED]:
        data = await get(b"%04d" % xid)
        gave_any |= data is not None
        if data and data.strip().isdigit() and (single := int(data)):
            fitting = [
                order
                for order in (BY_NUMBER, AS_PRINTED)
                if abs(numbers.get(order.index(xid), 0) - single) <= single * TOLERANCE
            ]
            if len(fitting) == 1:
                return fitting[0]
    if gave_any or not any(number for at, number in numbers.items() if at >= SAME_IN_BOTH):
        return None
    # It gives no XID singly. Here stands a voltage in tenths, or else a power factor in percent.
    return AS_PRINTED if 0 < numbers.get(SAME_IN_BOTH, 0) <= 100 else BY_NUMBER
