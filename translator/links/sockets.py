"""Opening our own ports."""

import errno
import socket

from translator.core.errors import ListenError
from translator.core.schema import Endpoint

_ADVICE = {
    errno.EADDRINUSE: "the port is in use; stop the program that has it, or choose another",
    errno.EACCES: "permission denied; use a port above 1023, or grant CAP_NET_BIND_SERVICE",
    errno.EADDRNOTAVAIL: "this machine has no such address; 0.0.0.0 listens on all it has",
    errno.EAFNOSUPPORT: "this machine has no IPv6",
}


def bind(endpoint: Endpoint, kind: socket.SocketKind, purpose: str) -> socket.socket:
    """A bound, non-blocking socket, or a ListenError that says what to do."""
    sock = None
    try:
        family, _, _, _, address = socket.getaddrinfo(*endpoint, flags=socket.AI_NUMERICHOST)[0]
        sock = socket.socket(family, kind)
        sock.setblocking(False)
        if family == socket.AF_INET6:
            sock.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1)
        if kind == socket.SOCK_STREAM:
            sock.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        sock.bind(address)
        if kind == socket.SOCK_STREAM:
            sock.listen(128)
    except OSError as error:
        if sock:
            sock.close()
        advice = _ADVICE.get(error.errno or 0, error.strerror)
        raise ListenError(f"cannot listen for {purpose} on {endpoint}: {advice}") from None
    return sock
