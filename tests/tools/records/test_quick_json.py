"""The quick way to JSON gives what the plain way gives, and leaves all else to it."""

import random

import pytest

from etcs_codecs import encode, validate
from etcs_codecs.sizes import USER_BITS
from etcs_codecs.versions import VERSIONS
from etcs_tools.files.problems import Place
from etcs_tools.records.model import DEFAULT_READING, Payload
from etcs_tools.records.recognise import item_or_none
from etcs_tools.records.views.data import json_of
from etcs_tools.records.views.quick_json import quick_json
from tests.codecs.generator import random_record


def changed(rng, data):
    number = int.from_bytes(data)
    for at in (rng.randrange(200), rng.randrange(8 * len(data)), 8 * len(data) - 1):
        yield (number ^ 1 << 8 * len(data) - 1 - at).to_bytes(len(data))
    yield data[:20].ljust(len(data), b"\0")


@pytest.mark.parametrize("version", VERSIONS, ids=str)
def test_random_and_damaged_telegrams(version):
    rng, quick = random.Random(version.code), 0
    for _ in range(300):
        sound = encode(random_record(rng, version)).to_bytes()
        for data in (sound, *changed(rng, sound)) if len(sound) in USER_BITS else ():
            payload = Payload(Place("input"), data, USER_BITS[len(data)])
            if line := quick_json(payload, 7):
                item = item_or_none(payload, DEFAULT_READING)
                assert (line, validate(item.record), item.notes) == (json_of(item, 7), [], ())
                assert not quick_json(payload._replace(label="S1"), 7)
                quick += 1
    assert quick > 100
