"""The committed generated files are up to date."""

from tests.export.regenerate import committed_files, generated_files
from tests.support.programs import REPOSITORY


def test_committed_copies_are_up_to_date():
    wanted = generated_files()
    committed = {path: path.read_text() for path in committed_files()}
    stale = [path for path in wanted | committed if wanted.get(path) != committed.get(path)]
    assert not [str(path.relative_to(REPOSITORY)) for path in stale], "run `make generated`"
