"""Fixtures that write and load site and mapping files."""

from dataclasses import replace

import pytest

from tests.config.real_files import Folder
from tests.support.toy import TOY
from translator.config.problems import ConfigError
from translator.config.site import load_site

PROTOCOLS = {"toy": TOY, "solo": replace(TOY, name="solo", addresses=None, default_address=None)}
HEAD = "version: 1\nprotocol: toy\npoints:\n"
ONE_DEVICE = "version: 1\ndevices:\n  dev: {id: 1, mapping: m.yaml, link: /dev/ttyS0}\n"


class Files:
    def __init__(self, folder):
        self.folder = folder
        self.write("m.yaml", HEAD)
        self.write("solo.yaml", "version: 1\nprotocol: solo\n")

    def write(self, name, content):
        data = content if isinstance(content, bytes) else content.encode()
        (self.folder / name).write_bytes(data)

    def load(self, site=ONE_DEVICE):
        self.write("site.yaml", site)
        loaded, self.warnings = load_site(self.folder / "site.yaml", PROTOCOLS)
        return loaded

    def errors(self, site=ONE_DEVICE):
        with pytest.raises(ConfigError) as error:
            self.load(site)
        self.report = str(error.value)
        return [p.headline.replace(f"{self.folder}/", "") for p in error.value.problems]

    def points(self, points, head=HEAD):
        self.write("m.yaml", head + points)
        return self.load().devices["dev"].mapping.points

    def point_errors(self, points, head=HEAD):
        self.write("m.yaml", head + points)
        return self.errors()


@pytest.fixture
def files(tmp_path):
    return Files(tmp_path)


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path)
