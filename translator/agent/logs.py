"""The log: standard error, written by a thread so that a stuck reader holds up no polling."""

import contextlib
import logging
import os
import queue
import sys
import threading
from collections.abc import Iterator

MAX_LINES_WAITING = 20_000
"""Beyond this, lines are dropped and counted."""
FLUSH_TIMEOUT_S = 2.0

_SYSLOG_LEVELS = {logging.INFO: 6, logging.WARNING: 4}


class _Writer(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self._to_journal = _is_journal()
        layout = "%(message)s" if self._to_journal else "%(asctime)s %(message)s"
        self.setFormatter(logging.Formatter(layout, "%Y-%m-%d %H:%M:%S"))
        self._lines: queue.Queue[str | None] = queue.Queue(MAX_LINES_WAITING)
        self._dropped = 0
        self._thread = threading.Thread(target=self._write, name="log", daemon=True)
        self._thread.start()

    def emit(self, record: logging.LogRecord) -> None:
        line = self.format(record)
        if self._to_journal:
            line = f"<{_SYSLOG_LEVELS.get(record.levelno, 3)}>{line}"
        if self._dropped:
            line = f"{self._dropped} log lines were dropped, as nothing read them\n{line}"
        try:
            self._lines.put_nowait(line)
            self._dropped = 0
        except queue.Full:
            self._dropped += 1

    def finish(self) -> None:
        with contextlib.suppress(queue.Full):
            self._lines.put_nowait(None)
        self._thread.join(FLUSH_TIMEOUT_S)

    def _write(self) -> None:
        while (line := self._lines.get()) is not None:
            data = f"{line}\n".encode(errors="backslashreplace")
            with contextlib.suppress(OSError):
                while data:
                    data = data[os.write(2, data) :]


def _is_journal() -> bool:
    with contextlib.suppress(OSError, ValueError):
        stream = os.fstat(sys.stderr.fileno())
        return os.environ.get("JOURNAL_STREAM") == f"{stream.st_dev}:{stream.st_ino}"
    return False


@contextlib.contextmanager
def logging_to_stderr() -> Iterator[None]:
    """Log to stderr from a thread, so that a full pipe holds up no client."""
    writer = _Writer()
    logging.getLogger().addHandler(writer)
    logging.getLogger("translator").setLevel(logging.INFO)
    try:
        yield
    finally:
        logging.getLogger().removeHandler(writer)
        writer.finish()
