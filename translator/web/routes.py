"""What each path answers."""

import asyncio
import io
import logging
import zipfile
from importlib import resources
from pathlib import PurePath

from aiohttp import web

from translator.config.model import Site
from translator.core.gateway import Gateway
from translator.core.journal import Throttle
from translator.export.capture import capture_of
from translator.export.catalog import EXPORTS
from translator.web import metrics, reports, trends
from translator.web.access import Guard
from translator.web.field_table import field_table

DEVICES_BY_DEFAULT = 200
MOST_DEVICES = 1000
MOST_SCRAPES = 4
LONGEST_SCRAPE = 120.0
LONGEST_SEARCH = 100

HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'; require-trusted-types-for 'script'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
    "Server": "Translator",
}
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}

log = logging.getLogger("translator.web")


class Routes:
    def __init__(self, gateway: Gateway) -> None:
        self.trends = trends.Trends(gateway.store)
        self._gateway = gateway
        self._guard = Guard(gateway)
        self._faults = Throttle()
        self._scrapes = asyncio.Semaphore(MOST_SCRAPES)
        self._exporting = asyncio.Lock()
        # Read now, so that an upgrade on disk cannot pair a new page with the old agent.
        folder = resources.files("translator.web") / "static"
        self._files = {
            file.name: file.read_bytes()
            for file in folder.iterdir()
            if PurePath(file.name).suffix in _TYPES
        }
        gateway.counters.update(http_requests=0, http_refused=0)

    async def answer(self, request: web.BaseRequest, site: Site | None) -> web.StreamResponse:
        """`site` is None on a port that is not configured yet."""
        self._gateway.counters["http_requests"] += 1
        try:
            response = await self._route(request, site)
        except Exception:
            if line := self._faults.admit("fault", "internal error in an HTTP request"):
                log.exception("%s", line)
            response = _plain(500, "An internal error: see the agent's log.")
        if not response.prepared:
            response.headers.update(HEADERS)
        return response

    async def _route(self, request: web.BaseRequest, site: Site | None) -> web.StreamResponse:
        if site is None:
            return _plain(503, "Starting.")
        if request.method not in ("GET", "HEAD"):
            return _plain(405, "Everything here is read-only.", Allow="GET, HEAD")
        if request.path == "/healthz":
            return _plain(200, "ok")
        if (refusal := self._guard.refusal(request, site.http)) is not None:
            return refusal
        match request.path.split("/")[1:]:
            case [""]:
                return self._file("index.html")
            case ["static", name] if name in self._files:
                return self._file(name)
            case ["metrics"]:
                return await self._metrics(request, site)
            case ["api", "status"]:
                return self._status(request, site)
            case ["api", "devices", name] if self._has(site, name):
                return await self._device(site, name)
            case ["api", "devices", name, "trends"] if self._has(site, name):
                series = self.trends.of(self._gateway.store.devices[name])
                return web.json_response({"interval": trends.INTERVAL, "fields": series})
            case ["api", "devices", name, "capture"] if self._has(site, name):
                return await self._capture(site, name)
            case ["exports", name] if name.endswith(".zip") and name[:-4] in EXPORTS:
                return await self._export(site, name[:-4])
        return _plain(404, "There is no such page or device.")

    def _has(self, site: Site, device: str) -> bool:
        return device in site.devices and device in self._gateway.store.devices

    def _file(self, name: str) -> web.Response:
        kind = _TYPES[PurePath(name).suffix]
        return web.Response(body=self._files[name], content_type=kind, charset="utf-8")

    def _status(self, request: web.BaseRequest, site: Site) -> web.Response:
        try:
            offset = int(request.query.get("offset", 0))
            limit = int(request.query.get("limit", DEVICES_BY_DEFAULT))
        except ValueError:
            offset = limit = -1
        if offset < 0 or not 0 <= limit <= MOST_DEVICES:
            return _plain(400, f"offset is 0 or more, and limit 0 to {MOST_DEVICES}.")
        search = request.query.get("search", "")[:LONGEST_SEARCH]
        return web.json_response(
            {
                "gateway": reports.about_gateway(self._gateway, site),
                **reports.overview(self._gateway, site, search, offset, limit),
                "events": reports.events(self._gateway),
                "exports": list(EXPORTS),
            }
        )

    async def _device(self, site: Site, name: str) -> web.Response:
        device, state = site.devices[name], self._gateway.store.devices[name]
        state.refresh()
        return web.json_response(
            {
                "gateway": reports.about_gateway(self._gateway, site),
                "device": reports.summary(device, state),
                "fields": await field_table(site, device, state),
                "frames": reports.frames(state),
                "events": reports.events(self._gateway, name),
            }
        )

    async def _capture(self, site: Site, name: str) -> web.Response:
        device, state = site.devices[name], self._gateway.store.devices[name]
        async with self._exporting:
            text = await asyncio.to_thread(str, await capture_of(device, state))
        disposition = {"Content-Disposition": f'attachment; filename="{name}-capture.txt"'}
        return web.Response(text=text, headers=disposition)

    async def _metrics(self, request: web.BaseRequest, site: Site) -> web.StreamResponse:
        if self._scrapes.locked():
            return _plain(503, f"{MOST_SCRAPES} scrapes are under way already.")
        response = web.StreamResponse(headers={**HEADERS, "Content-Type": metrics.CONTENT_TYPE})
        if request.method == "HEAD":
            return response
        is_whole = False
        try:
            async with self._scrapes, asyncio.timeout(LONGEST_SCRAPE):
                await response.prepare(request)
                for piece in metrics.pieces(self._gateway, site):
                    await response.write(piece)
                    await asyncio.sleep(0)
            is_whole = True
        except (ConnectionError, TimeoutError):
            pass
        finally:
            # Half a scrape must not end like a whole one.
            if not is_whole and request.transport:
                request.transport.abort()
        return response

    async def _export(self, site: Site, kind: str) -> web.Response:
        async with self._exporting:
            body = await asyncio.to_thread(_zipped, site, kind)
        disposition = {"Content-Disposition": f'attachment; filename="translator-{kind}.zip"'}
        return web.Response(body=body, content_type="application/zip", headers=disposition)


def _zipped(site: Site, kind: str) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, text in EXPORTS[kind](site).items():
            archive.writestr(path, text)
    return data.getvalue()


def _plain(status: int, text: str, **headers: str) -> web.Response:
    return web.Response(status=status, text=f"{text}\n", headers=headers)
