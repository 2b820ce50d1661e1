"""`http.tls`: what `check` says of the files, and HTTPS over real sockets."""

import asyncio
import ipaddress
import ssl
from datetime import UTC, datetime, timedelta

import aiohttp
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from tests.support.virtual_time import until
from tests.web.served import basic
from tests.web.sites import served_site
from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS
from translator.web.listeners import MAX_CONNECTIONS

TLS = "tls: {certificate: page.crt, key: page.key}"
PEM = serialization.Encoding.PEM


def make_certificate(folder, name="page", days=90, passphrase=None):
    """Returns a client's context that trusts it alone."""
    key, today = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    subject = x509.Name.from_rfc4514_string("CN=gateway")
    dates = today - timedelta(days=9), today + timedelta(days=days)
    builder = x509.CertificateBuilder(subject, subject, key.public_key(), 1, *dates)
    names = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    pem = builder.add_extension(names, False).sign(key, hashes.SHA256()).public_bytes(PEM)
    lock = passphrase and serialization.BestAvailableEncryption(passphrase)
    (folder / f"{name}.crt").write_bytes(pem)
    (folder / f"{name}.key").write_bytes(
        key.private_bytes(
            PEM, serialization.PrivateFormat.PKCS8, lock or serialization.NoEncryption()
        )
    )
    return ssl.create_default_context(cadata=pem.decode())


def check(folder, certificate, key):
    site = f"version: 1\nhttp:\n  tls:\n    certificate: {certificate}\n    key: {key}\n"
    (folder / "site.yaml").write_text(site)
    return load_site(folder / "site.yaml", PROTOCOLS)


@pytest.mark.parametrize(
    ("certificate", "key", "line", "message"),
    [
        ("none.crt", "page.key", 4, "No such file"),
        (".", "page.key", 4, "is not a file"),
        ("page.key", "page.crt", 4, "no certificate"),
        ("page.crt", "page.crt", 5, "no private key"),
        ("page.crt", "other.key", 5, "does not belong"),
        ("locked.crt", "locked.key", 5, "has a passphrase"),
    ],
)
def test_bad_files_are_errors_at_their_line(tmp_path, certificate, key, line, message):
    for name, passphrase in {"page": None, "other": None, "locked": b"made up"}.items():
        make_certificate(tmp_path, name, passphrase=passphrase)
    with pytest.raises(ConfigError) as raised:
        check(tmp_path, certificate, key)
    (problem,) = raised.value.problems
    assert problem.line == line and message in problem.message


@pytest.mark.parametrize(("days", "words"), [(-1, ["expired"]), (5, ["expires"]), (90, [])])
def test_an_old_certificate_is_only_warned_of(tmp_path, days, words):
    make_certificate(tmp_path, days=days)
    site, warnings = check(tmp_path, "page.crt", "page.key")
    assert site.tls and [at.message.split()[2] for at in warnings] == words


async def get(web, trusted, scheme="https"):
    url, headers = f"{scheme}://127.0.0.1:{web.port}/api/status", {"Authorization": basic("a:word")}
    async with (
        aiohttp.ClientSession() as session,
        session.get(url, ssl=trusted, headers=headers) as got,
    ):
        return got


@pytest.mark.real_time
async def test_a_reload_takes_a_new_certificate_and_turns_tls_off_and_on(tmp_path, caplog):
    old = make_certificate(tmp_path)
    async with served_site(tmp_path, f"password: word, {TLS}") as web:
        got = await get(web, old)
        assert got.status == 200 and "Secure" in got.headers["Set-Cookie"]
        with pytest.raises(aiohttp.ClientError):
            await get(web, True, "http")
        new = make_certificate(tmp_path)
        assert (await get(web, old)).status == 200
        web.write(TLS)
        await web.load()
        assert (await get(web, new)).status == 200
        with pytest.raises(aiohttp.ClientSSLError):
            await get(web, old)
        web.write()
        await web.load()
        reader, writer = await asyncio.open_connection("127.0.0.1", web.port)
        assert (await get(web, True, "http")).status == 200
        web.write(TLS)
        await web.load()
        assert await reader.read() == b"" and (await get(web, new)).status == 200
        writer.close()
    assert not caplog.records


@pytest.mark.real_time
async def test_handshakes_that_never_begin_are_bounded(tmp_path):
    trusted = make_certificate(tmp_path)
    async with served_site(tmp_path, TLS) as web:
        clients = []
        for _ in range(2 * MAX_CONNECTIONS):
            clients.append(await asyncio.open_connection("127.0.0.1", web.port))
        await until(lambda: sum(not at.at_eof() for at, _ in clients) <= MAX_CONNECTIONS, within=5)
        assert (await get(web, trusted)).status == 200
    await until(lambda: all(reader.at_eof() for reader, _ in clients), within=5)
    for _, writer in clients:
        writer.close()
