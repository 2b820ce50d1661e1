"""Keeping text from devices and users as text."""


def printable(text: str) -> str:
    """One line with no control characters, safe for a log or a terminal."""
    if text.isprintable():
        return text
    return "".join(
        char if char.isprintable() else char.encode("unicode_escape").decode() for char in text
    )


def decode_device_text(data: bytes) -> str:
    """A device's bytes as text.

    No device declares an encoding: take UTF-8 where it is valid, else Latin-1.
    """
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def device_text(data: bytes) -> str:
    """Text from a buffer of fixed size: what follows its first NUL is left over, as are spaces."""
    if len(data) >= 4 and not any(data[1::2]) and all(data[:4:2]):
        data = data[::2]  # UTF-16
    return decode_device_text(data.lstrip(b"\0").partition(b"\0")[0]).strip()
