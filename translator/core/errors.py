"""What goes wrong with a device. Each message is for an operator, and says what to try."""


class DeviceError(Exception):
    """The base of all failures of a device or its link."""

    retry_after: float | None = None
    """Seconds to leave the device alone, where the usual back-off would be hammering."""


class LinkDown(DeviceError):
    """The port or connection cannot be opened, or was lost."""


class NotSent(DeviceError):
    """A command has surely not reached the device, or the device found it damaged."""


class LinkBusy(NotSent):
    """A write did not get its turn on the link in time."""


class NoReply(DeviceError):
    """No answer in time. A command may or may not have been carried out."""


class BadReply(DeviceError):
    """An answer that cannot be trusted. A command may or may not have been carried out."""


class Refused(DeviceError):
    """The device answered no."""


class Unsupported(Refused):
    """The device answered that it does not have what was asked for."""


class LoginRefused(Refused):
    """The device rejected the credentials. Leave it alone for `retry_after` seconds."""

    def __init__(self, message: str, retry_after: float) -> None:
        super().__init__(message)
        self.retry_after = retry_after


class StartOver(DeviceError):
    """No fault: the driver must learn the device again, as after a restart or a lost session."""


class ListenError(Exception):
    """One of our own ports cannot be opened."""
