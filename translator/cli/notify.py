"""translator notify"""

import typer

from translator.cli.common import SiteFile, fail, run_loop, site_or_exit
from translator.config.snmp_settings import Receiver
from translator.core.text import printable
from translator.snmp.notify.manual import send_tests


def notify(site_file: SiteFile) -> None:
    """Send a test notification to each SNMP receiver. The gateway can keep running."""
    site, _ = site_or_exit(site_file)
    if not site.snmp.notify:
        fail(f"{site_file} has no receivers: add them under 'notify' in the 'snmp' section")
    results = run_loop(send_tests(site))
    for receiver, _, text in results:
        print(printable(f"{receiver.to} ({_form(receiver)}): {text}"))
    if not all(result.is_good for result in results):
        raise typer.Exit(1)


def _form(receiver: Receiver) -> str:
    version = "v3" if receiver.user else receiver.version or "v2c"
    return f"{version} {'inform' if receiver.inform else 'trap'}"
