"""The files that the docs show: a YAML example whose first line is `# NAME`, and docs/examples."""

import re
import shutil

from tests.support.programs import REPOSITORY

DOCS = REPOSITORY / "docs"
PAGES = [REPOSITORY / "README.md", REPOSITORY / "CONTRIBUTING.md", *sorted(DOCS.rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (DOCS / page).read_text(), re.M | re.S)


def write_examples(folder):
    shutil.copytree(DOCS / "examples", folder, dirs_exist_ok=True)
    for page in set(DOCS.glob("*.md")) - {DOCS / "add-a-protocol.md"}:
        for text in blocks(page.name, "yaml"):
            if name := re.match(r"# ([\w-]+\.yaml)\n", text):
                (folder / name[1]).write_text(text)
