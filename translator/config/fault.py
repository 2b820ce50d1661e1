"""An error that ends the reading of one part of a file."""

from translator.config.document import Place


class Fault(Exception):
    """An error at a place. `reported` adds it to the problems."""

    def __init__(self, place: Place, message: str) -> None:
        self.place, self.message = place, message


class reported:
    """Reports a Fault and goes on, so that it hides no other."""

    def __init__(self, topic: str | None = None) -> None:
        self._topic = topic

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: object, traceback: object) -> bool:
        if isinstance(error, Fault):
            error.place.error(error.message, self._topic)
        return isinstance(error, Fault)
