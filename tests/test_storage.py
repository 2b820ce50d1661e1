"""The state folder."""

import pytest

from translator.storage import StateFolder, StorageError


async def test_what_is_saved_is_loaded(tmp_path):
    folder = StateFolder(tmp_path / "state")
    assert await folder.load("a", 1) is None
    await folder.save("a", 1, {"x": [1]})
    assert await folder.load("a", 2) == {"version": 1, "x": [1]}


async def test_a_read_only_folder_saves_nothing(tmp_path):
    await StateFolder(tmp_path, read_only=True).save("a", 1, {})
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("content", "words"),
    [(b"", "not JSON"), (b"\xff{", "not JSON"), (b"[]", "no version"), (b'{"version":2}', "later")],
)
async def test_a_damaged_file_is_reported_and_kept(tmp_path, content, words):
    (tmp_path / "a.json").write_bytes(content)
    with pytest.raises(StorageError, match=words):
        await StateFolder(tmp_path).load("a", 1)
    assert (tmp_path / "a.json").read_bytes() == content


async def test_a_full_disk_keeps_the_old_file(tmp_path):
    folder = StateFolder(tmp_path)
    await folder.save("a", 1, {"x": 1})
    (tmp_path / "a.new").symlink_to("/dev/full")
    with pytest.raises(StorageError, match="No space left"):
        await folder.save("a", 1, {"x": 2})
    assert (await folder.load("a", 1))["x"] == 1
