import pytest

# The workbench's plugin would collect these .tlm files, of which some are wrong on purpose. The tests here
# run the others, and also see to it that no case has gone missing.
collect_ignore = ["releases"]


@pytest.fixture(autouse=True, scope="session")
def _private_cache(tmp_path_factory):
    """As in the folder above, so that these tests also run without it, under --confcutdir."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WORKBENCH_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield
