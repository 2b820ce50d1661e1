"""The notifications that are about the gateway itself, and no device."""

from collections.abc import Callable

from translator.core.conversion import Oid
from translator.core.gateway import Gateway
from translator.core.pacing import Pace
from translator.snmp import ber, objects
from translator.snmp.messages import Notice

AUTHENTICATION_FAILURE: Oid = (1, 3, 6, 1, 6, 3, 1, 1, 5, 5)
AUTHENTICATION_TRAP_SECONDS = 10.0
"""Anyone can cause a failure, so these must not fill a queue that alarms wait in."""


def _with_text(kind: objects.Notification, enterprise: Oid, uptime: float, text: str) -> Notice:
    name = ber.name_of((*enterprise, *objects.NOTICE["text"].arcs, 0))
    return Notice(enterprise + kind.arcs, uptime, [ber.varbind(name, ber.text(text))])


def heartbeat(gateway: Gateway, enterprise: Oid) -> Notice:
    """translatorHeartbeat."""
    states = gateway.store.devices.values()
    text = f"heartbeat: {sum(state.online for state in states)} of {len(states)} devices online"
    return _with_text(objects.HEARTBEAT, enterprise, gateway.uptime, text)


def test(enterprise: Oid) -> Notice:
    """translatorTest."""
    return _with_text(objects.TEST, enterprise, 0, "test notification")


class AuthenticationTraps:
    """Sends authenticationFailure (RFC 3418), if the site asks for it."""

    def __init__(self, gateway: Gateway, send: Callable[[Notice], None]) -> None:
        self.enabled = False
        self._gateway, self._send = gateway, send
        self._pace = Pace(AUTHENTICATION_TRAP_SECONDS, 1)

    def failed(self) -> None:
        """A request had a wrong community, address, user or key."""
        if self.enabled and not self._pace.delay():
            self._pace.spend()
            self._send(Notice(AUTHENTICATION_FAILURE, self._gateway.uptime))
