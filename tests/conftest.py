import pytest
from hypothesis import settings

from tests.support import Lab

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def lab(tmp_path, monkeypatch):
    """An empty lab's tree, which is also the working directory."""
    folder = tmp_path / "lab"
    folder.mkdir()
    monkeypatch.chdir(folder)
    return Lab(folder)
