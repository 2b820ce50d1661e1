"""Who may see the page."""

import base64
import hashlib
import hmac
import ipaddress
import logging

from aiohttp import web

from translator.config.model import HttpSettings
from translator.core.gateway import Gateway
from translator.core.journal import Throttle

log = logging.getLogger("translator.web")


class Guard:
    def __init__(self, gateway: Gateway) -> None:
        self._counters = gateway.counters
        self._complaints = Throttle()

    def refusal(self, request: web.BaseRequest, settings: HttpSettings) -> web.Response | None:
        if settings.password is not None:
            return self._check_password(request, settings.password.get_secret_value())
        if settings.allow_no_password or _names_no_domain(request.headers.get("Host", "localhost")):
            return None
        # Any web site can point its own name at 127.0.0.1 and read this through a browser.
        self._counters["http_refused"] += 1
        return web.Response(
            status=403,
            text="Ask for this page as localhost or by its IP address, or set http.password.\n",
        )

    def _check_password(self, request: web.BaseRequest, password: str) -> web.Response | None:
        if header := request.headers.get("Authorization"):
            if hmac.compare_digest(_digest(_password_in(header)), _digest(password.encode())):
                return None
            self._counters["http_refused"] += 1
            if line := self._complaints.admit("password", f"wrong password from {request.remote}"):
                log.warning("HTTP: %s", line)
        return web.Response(
            status=401,
            text="This needs http.password, with any user name.\n",
            headers={"WWW-Authenticate": 'Basic realm="Translator", charset="UTF-8"'},
        )


def _password_in(header: str) -> bytes:
    scheme, _, encoded = header.partition(" ")
    try:
        credentials = base64.b64decode(encoded.strip(), validate=True)
    except ValueError:
        return b""
    return credentials.partition(b":")[2] if scheme.lower() == "basic" else b""


def _digest(secret: bytes) -> bytes:
    """Of one length, so that a comparison does not give away the password's."""
    return hashlib.sha256(secret).digest()


def _names_no_domain(host: str) -> bool:
    name = host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return name.lower().removesuffix(".") == "localhost"
    return True
