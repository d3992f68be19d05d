import pytest
from support.pets import grammar, project  # noqa: F401

from workbench.web.app import create_app


@pytest.fixture
def client_of():
    """Requests go straight to the application, with the headers of its own page."""

    def client_of(served):
        client = create_app(served, 80).test_client()
        client.environ_base["HTTP_ORIGIN"] = "http://localhost"
        return client

    return client_of


@pytest.fixture
def client(client_of, project):  # noqa: F811
    return client_of(project)


@pytest.fixture
def new_entry():
    """The fields with which a preview posts a new entry, for the first block unless another is chosen."""

    def new_entry(served, form="owl", gloss="", block_number=0):
        blocks = served.snapshot().catalogue.blocks
        block = blocks.labelled(blocks.labels[block_number])
        seen = blocks.fingerprint(block)
        return {"form": form, "class": "Number", "gloss": gloss, "block": block.label, "seen": seen}

    return new_entry
