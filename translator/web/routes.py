"""What each path answers."""

import asyncio
import io
import logging
import zipfile
from collections.abc import Callable
from importlib import resources
from pathlib import PurePath
from typing import TypeVar

from aiohttp import web
from aiohttp.typedefs import Handler

from translator.config.model import Device, Site
from translator.core.gateway import Gateway
from translator.core.journal import Throttle
from translator.core.store import DeviceState
from translator.export.capture import capture_of
from translator.export.catalog import EXPORTS
from translator.web import graphs, metrics, reports, trends
from translator.web.access import Guard
from translator.web.default_summary import summary_of
from translator.web.field_table import field_table
from translator.web.summary_report import summary_report
from translator.web.turns import Json, json_response

DEFAULT_DEVICES = 200
MAX_DEVICES = 1000
DEFAULT_GRAPHS = 12
MAX_SCRAPES = 4
MAX_SCRAPE_SECONDS = 120.0
MAX_SEARCH_CHARACTERS = 100

HEADERS = {
    # The tab's icon is a data: URL, as it must change when the gateway cannot be reached.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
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

T = TypeVar("T")

log = logging.getLogger("translator.web")


class Routes:
    """The handlers of all paths, and what they keep between requests."""

    _site: Site

    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._trends = trends.Trends(gateway.store)
        self._graphs = graphs.Graphs(gateway.store)
        self._guard = Guard(gateway)
        self._faults = Throttle()
        self._scrapes = asyncio.Semaphore(MAX_SCRAPES)
        self._thread = asyncio.Lock()
        # Read now, so that an upgrade on disk cannot pair a new page with the old gateway.
        folder = resources.files("translator.web") / "static"
        self._files = {
            file.name: file.read_bytes()
            for file in folder.iterdir()
            if PurePath(file.name).suffix in _TYPES
        }
        gateway.counters.update(http_requests=0, http_refused=0)

    def start(self, site: Site) -> None:
        """Answer for this site, and sample its values. Also after a reload."""
        self._site = site
        self._trends.start()
        self._graphs.start(site.devices)

    def stop(self) -> None:
        """Stop sampling."""
        self._trends.stop()
        self._graphs.stop()

    def application(self, admit: Callable[[web.Request], bool]) -> web.Application:
        """For one port. `admit` sees each request, and says whether the port is serving yet."""

        @web.middleware
        async def answer(request: web.Request, handler: Handler) -> web.StreamResponse:
            self._gateway.counters["http_requests"] += 1
            if not admit(request):
                return _plain(503, "Starting.")
            try:
                return await self._guarded(request, handler)
            except web.HTTPNotFound:
                return _plain(404, "There is no such page or device.")
            except web.HTTPException:
                raise
            except Exception:
                if line := self._faults.admit("fault", "internal error in an HTTP request"):
                    log.exception("%s", line)
                return _plain(500, "An internal error: see the gateway's log.")

        application = web.Application(middlewares=[answer])
        application.on_response_prepare.append(_add_headers)
        application.add_routes(
            [
                web.get("/", self._file),
                web.get("/static/{file}", self._file),
                web.get("/healthz", _health),
                web.get("/metrics", self._metrics),
                web.get("/api/status", self._status),
                web.get("/api/devices/{device}", self._fields),
                web.get("/api/devices/{device}/summary", self._summary),
                web.get("/api/devices/{device}/graphs", self._device_graphs),
                web.get("/api/devices/{device}/trends", self._device_trends),
                web.get("/api/devices/{device}/capture", self._capture),
                web.get("/exports/{kind}.zip", self._export),
            ]
        )
        return application

    async def _guarded(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        if request.method not in ("GET", "HEAD"):
            return _plain(405, "Everything here is read-only.", Allow="GET, HEAD")
        if request.match_info.handler is _health:
            return await handler(request)
        settings = self._site.http
        if (refusal := await self._guard.refusal(request, settings)) is not None:
            return refusal
        response = await handler(request)
        self._guard.remember(request, response, settings)
        return response

    async def _file(self, request: web.Request) -> web.Response:
        if (name := request.match_info.get("file", "index.html")) not in self._files:
            raise web.HTTPNotFound
        kind = _TYPES[PurePath(name).suffix]
        return web.Response(body=self._files[name], content_type=kind, charset="utf-8")

    async def _status(self, request: web.Request) -> web.Response:
        offset = _number(request, "offset", 0)
        limit = _number(request, "limit", DEFAULT_DEVICES, MAX_DEVICES)
        search = request.query.get("search", "")[:MAX_SEARCH_CHARACTERS]
        return await json_response(
            {
                "gateway": reports.about_gateway(self._gateway, self._site),
                **await reports.overview(self._gateway, self._site, search, offset, limit),
                **reports.events(self._gateway),
                "exports": list(EXPORTS),
            }
        )

    def _device(self, request: web.Request) -> tuple[Device, DeviceState]:
        name = request.match_info["device"]
        device, state = self._site.devices.get(name), self._gateway.store.devices.get(name)
        if device is None or state is None:
            raise web.HTTPNotFound
        state.refresh()
        return device, state

    def _about(self, device: Device, state: DeviceState) -> Json:
        return {
            "gateway": reports.about_gateway(self._gateway, self._site),
            "device": reports.about_device(device, state),
            **reports.events(self._gateway, device.name),
        }

    async def _fields(self, request: web.Request) -> web.Response:
        device, state = self._device(request)
        about = self._about(device, state) | {"frames": reports.frames(state)}
        return await json_response(about | {"fields": await field_table(self._site, device, state)})

    async def _summary(self, request: web.Request) -> web.Response:
        device, state = self._device(request)
        summary = await summary_report(state, summary_of(device.mapping))
        return await json_response(self._about(device, state) | summary)

    async def _device_graphs(self, request: web.Request) -> web.Response:
        device, state = self._device(request)
        if (span := request.query.get("span", "hour")) not in graphs.SPANS:
            raise web.HTTPBadRequest(text=f"span is {' or '.join(graphs.SPANS)}.\n")
        limit = _number(request, "limit", DEFAULT_GRAPHS, graphs.MAX_DEVICE_GRAPHS)
        return await json_response(await self._graphs.report(device, state, span, limit))

    async def _device_trends(self, request: web.Request) -> web.Response:
        series = self._trends.of(self._device(request)[1])
        return await json_response({"interval": trends.SAMPLE_SECONDS, "fields": series})

    async def _capture(self, request: web.Request) -> web.Response:
        device, state = self._device(request)
        text = await self._in_thread((await capture_of(device, state)).__str__)
        disposition = {"Content-Disposition": f'attachment; filename="{device.name}-capture.txt"'}
        return web.Response(text=text, headers=disposition)

    async def _export(self, request: web.Request) -> web.Response:
        if (kind := request.match_info["kind"]) not in EXPORTS:
            raise web.HTTPNotFound
        body = await self._in_thread(lambda: _zipped(self._site, kind))
        disposition = {"Content-Disposition": f'attachment; filename="translator-{kind}.zip"'}
        return web.Response(body=body, content_type="application/zip", headers=disposition)

    async def _in_thread(self, work: Callable[[], T]) -> T:
        """One at a time. A thread keeps its turn to its end, even if its client has gone."""
        await self._thread.acquire()
        running = asyncio.get_running_loop().run_in_executor(None, work)
        running.add_done_callback(lambda _: self._thread.release())
        return await asyncio.shield(running)

    async def _metrics(self, request: web.Request) -> web.StreamResponse:
        if self._scrapes.locked():
            return _plain(503, f"{MAX_SCRAPES} scrapes are under way already.")
        response = web.StreamResponse(headers={"Content-Type": metrics.CONTENT_TYPE})
        if request.method == "HEAD":
            return response
        is_whole = False
        try:
            async with self._scrapes, asyncio.timeout(MAX_SCRAPE_SECONDS):
                await response.prepare(request)
                for piece in metrics.pieces(self._gateway, self._site):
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


async def _health(request: web.Request) -> web.Response:
    return _plain(200, "ok")


async def _add_headers(request: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(HEADERS)


def _number(request: web.Request, key: str, default: int, most: int | None = None) -> int:
    try:
        number = int(request.query.get(key, default))
    except ValueError:
        number = -1
    if number < 0 or (most is not None and number > most):
        raise web.HTTPBadRequest(text=f"{key} is 0 {f'to {most}' if most else 'or more'}.\n")
    return number


def _zipped(site: Site, kind: str) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, text in EXPORTS[kind](site).items():
            archive.writestr(path, text)
    return data.getvalue()


def _plain(status: int, text: str, **headers: str) -> web.Response:
    return web.Response(status=status, text=f"{text}\n", headers=headers)
