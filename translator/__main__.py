"""Starts the `translator` command."""

import signal


def main() -> None:
    """Ctrl-C ends the program at once, with no traceback, while it is still being loaded."""
    handler = signal.getsignal(signal.SIGINT)
    if handler is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    from translator.cli import main as command

    signal.signal(signal.SIGINT, handler)
    command.main()


if __name__ == "__main__":
    main()
