"""Reads the certificate and key of `http.tls`."""

import ssl
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import NoReturn

from translator.config.document import Place
from translator.config.fault import Fault, reported
from translator.config.model import TlsSettings

MAX_PEM_BYTES = 1 << 20
EXPIRY_NOTICE = timedelta(days=14)


def read_tls(settings: TlsSettings | None, place: Place) -> ssl.SSLContext | None:
    """The server's context. None without `tls`, or after reporting why there is none."""
    if settings is None:
        return None
    folder = place.document.path.parent
    certificate, key = folder / settings.certificate, folder / settings.key
    with reported():
        _check_certificate(_read(certificate, place["certificate"]), place["certificate"])
        if b"PRIVATE KEY-----" not in _read(key, place["key"]):
            raise Fault(place["key"], f"{key} holds no private key in PEM format")
        return _context(certificate, key, place["key"])
    return None


def _read(path: Path, place: Place) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise Fault(place, f"{path} is not a file")
        with path.open("rb") as file:
            return file.read(MAX_PEM_BYTES)
    except (OSError, ValueError) as error:
        raise Fault(place, f"cannot read {path}: {getattr(error, 'strerror', error)}") from None


def _check_certificate(pem: bytes, place: Place) -> None:
    """Its dates are only warned of: an old certificate must not keep the gateway from starting."""
    from cryptography import x509  # slow to import, and few sites need it

    try:
        certificate = x509.load_pem_x509_certificates(pem)[0]
    except ValueError:
        raise Fault(place, "this file holds no certificate in PEM format") from None
    begins, ends = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    today = datetime.now(UTC)
    if today < begins:
        place.warn(f"the certificate is not valid before {begins:%Y-%m-%d %H:%M} UTC")
    elif ends < today + EXPIRY_NOTICE:
        place.warn(f"the certificate {'expired' if ends < today else 'expires'} on {ends:%Y-%m-%d}")


def _context(certificate: Path, key: Path, place: Place) -> ssl.SSLContext:
    def refuse_passphrase() -> NoReturn:
        raise Fault(place, "the key has a passphrase: remove it with `openssl pkey`")

    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.minimum_version = ssl.TLSVersion.TLSv1_2
    try:
        context.load_cert_chain(certificate, key, refuse_passphrase)
    except OSError as error:
        reason = str(getattr(error, "reason", None) or "")
        if "MISMATCH" in reason or "NO_CERTIFICATE_ASSIGNED" in reason:
            raise Fault(place, "this key does not belong to the certificate") from None
        words = reason.lower().replace("_", " ") or "one of them is damaged"
        raise Fault(place, f"cannot use this key and certificate: {words}") from None
    return context
