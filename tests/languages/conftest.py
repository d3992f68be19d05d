import pytest


@pytest.fixture
def gold(reference_data):
    """Finds the files of public data that match a pattern."""
    return lambda pattern: sorted((reference_data / "gold").glob(pattern))
