import pytest

from tests.support.programs import REPOSITORY, TRANSLATOR, run


@pytest.mark.real_time
async def test_systemd_finds_nothing_wrong_with_the_unit(tmp_path):
    unit = (REPOSITORY / "deploy/translator.service").read_text()
    path = tmp_path / "translator.service"
    path.write_text(unit.replace("/opt/translator/bin/translator", TRANSLATOR))
    result = await run("systemd-analyze", "verify", path)
    assert result.code == 0
    assert "translator.service" not in result.out + result.err
