import shutil

import pytest

from tests.support import FIXTURES


@pytest.fixture
def archive(lab):
    """A copy of the first release's archive: A/1, its replacement A/2, and the withdrawn B/1."""
    folder = shutil.copytree(
        FIXTURES / "format-1" / "archive", lab.folder / "archive", copy_function=shutil.copyfile
    )
    return folder.relative_to(lab.folder)
