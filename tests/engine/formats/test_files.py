from pathlib import Path

import pytest

from engine import Document, InputError, br_job, save


def test_saving_over_a_file_that_is_held_open_says_what_to_do(tmp_path, monkeypatch):
    def deny(scratch, target):
        raise PermissionError(13, "Access is denied")

    (tmp_path / "job.json").write_text("old")
    monkeypatch.setattr(Path, "replace", deny)
    with pytest.raises(InputError, match=r"job\.json cannot .* open in another program.* Close it"):
        save(Document(br_job(1, 1)), tmp_path / "job.json")
    with pytest.raises(InputError, match=r"new\.json cannot be written: Access is denied"):
        save(Document(br_job(1, 1)), tmp_path / "new.json")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
