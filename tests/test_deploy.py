"""The files for deployment."""

import re
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.programs import REPOSITORY, TRANSLATOR, run
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS


@pytest.mark.real_time
async def test_systemd_finds_nothing_wrong_with_the_unit(tmp_path):
    unit = (REPOSITORY / "deploy/translator.service").read_text()
    path = tmp_path / "translator.service"
    path.write_text(unit.replace("/opt/translator/bin/translator", TRANSLATOR))
    result = await run("systemd-analyze", "verify", path)
    assert result.code == 0
    assert "translator.service" not in result.out + result.err


def pins(name):
    text = (REPOSITORY / "locks" / name).read_text()
    assert "://" not in text and "--index" not in text
    assert not re.search(r"^\w.*[^\\]$", text, re.MULTILINE), "a line has no hash"
    return dict(re.findall(r"^([\w.-]+)==(\S+)", text, re.MULTILINE))


def test_the_locks_fit_the_project_and_each_other():
    """If this fails, run `make lock`."""
    project = tomllib.loads((REPOSITORY / "pyproject.toml").read_text())["project"]
    product, dev = pins("product.txt"), pins("dev.txt")
    assert product.items() | pins("build.txt").items() <= dev.items()
    extras = project["optional-dependencies"]["dev"]
    for wanted, locked in ((project["dependencies"], product), (extras, dev)):
        for requirement in map(Requirement, wanted):
            assert locked[canonicalize_name(requirement.name)] in requirement.specifier


def test_the_container_s_site_listens_where_its_ports_are_published(monkeypatch):
    folder = REPOSITORY / "deploy/container"
    manual = (REPOSITORY / "docs/deployment.md").read_text()
    for variable in re.findall(r"([A-Z_]+)=%s", manual):
        monkeypatch.setenv(variable, f"secret-{variable}")
    site, warnings = load_site(folder / "site/site.yaml", PROTOCOLS)
    services = yaml.safe_load((folder / "compose.yaml").read_text())["services"]
    published = [port.rpartition(":")[2] for port in services["translator"]["ports"]]
    listening = [f"{site.snmp.listen[0]}/udp", str(*site.modbus.listen), str(*site.http.listen)]
    assert (listening, warnings) == ([f"0.0.0.0:{port}" for port in published], [])
    link = site.devices["ups1"].polling.link.address
    assert services[link.location]["command"][-1] == f"tcp://0.0.0.0:{link.port}"
    assert f"state:{site.state_dir}" in services["translator"]["volumes"]
