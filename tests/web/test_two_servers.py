"""Two `serve` processes save to one file at once."""

import hashlib
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest
from support.serving import served

SAVED = 303
REFUSED = 409


def save(address, gloss, fingerprint):
    """The status of a request to add an entry."""
    host = urlsplit(address).netloc
    entry = {"form": "a", "class": "End", "gloss": gloss, "extras": "", "block": "L in g.tlm"}
    headers = {"Origin": f"http://{host}", "Content-Type": "application/x-www-form-urlencoded"}
    connection = HTTPConnection(host)
    try:
        body = urlencode({**entry, "seen": fingerprint, "action": "save"})
        connection.request("POST", "/entry", body, headers)
        return connection.getresponse().status
    finally:
        connection.close()


@pytest.mark.thorough
def test_an_entry_is_either_kept_or_refused(write):
    file = write("g.tlm", 'alphabet { a }\nstart L\nlexicon L {\n  a End "N(a)"\n}\n')
    with (
        served(file, file.parent) as first,
        served(file, file.parent) as second,
        ThreadPoolExecutor(2) as pool,
    ):
        for attempt in range(30):
            fingerprint = hashlib.sha256(file.read_text().encode()).hexdigest()[:16]
            glosses = [f"N(first{attempt})", f"N(second{attempt})"]
            statuses = list(pool.map(save, [first, second], glosses, [fingerprint, fingerprint]))
            assert sorted(statuses) == [SAVED, REFUSED]
            assert [gloss in file.read_text() for gloss in glosses] == [each == SAVED for each in statuses]
