"""Taste files."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import crafted
from crafted_planner import Answer, Taste

TASTE = Taste(range(9), (Answer("é", "b", "same", range(9)),), prior=[1] * 9)
GOOD = json.loads(TASTE.to_json())


@given(st.lists(st.floats(-1e6, 1e6, exclude_min=True, exclude_max=True), min_size=9, max_size=9).filter(any))
def test_weights_have_length_one_and_survive_the_file(weights):
    taste = Taste(weights)
    assert sum(each**2 for each in taste.weights) == pytest.approx(1, abs=0.005)
    assert Taste.from_json(taste.to_json()) == taste


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_any_encoding(tmp_path, encoding):
    (tmp_path / "t.json").write_text(json.dumps(GOOD, ensure_ascii=False, indent=2), encoding, newline="\r\n")
    assert Taste.load(tmp_path / "t.json") == TASTE


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "not valid JSON"),
        ("[" * 5000, "nested"),
        (" " * (2**20 + 1), "larger than 1 MB"),
        ([], "expected an object"),
        (GOOD | {"version": 2}, "version 2.*Upgrade"),
        (GOOD | {"weights": [1, 2]}, "weights must be nine numbers"),
        (GOOD | {"weights": [float("nan")] * 9}, "weights must be nine numbers"),
        (GOOD | {"weights": [10**400] * 9}, "weights must be nine numbers"),
        (GOOD | {"weights": [0] * 9}, "not all be zero"),
        (GOOD | {"prior": "123456789"}, "prior must be nine numbers"),
        (GOOD | {"answers": [1]}, "list of objects"),
        (GOOD | {"answers": [{}]}, "must be names"),
        (GOOD | {"answers": [GOOD["answers"][0] | {"choice": []}]}, "in answer 1: .*left, right or same"),
        (GOOD | {"answers": [GOOD["answers"][0] | {"difference": None}]}, "difference must be nine"),
        (GOOD | {"answers": GOOD["answers"] * 501}, "at most 500"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_file_is_named_with_its_fault(tmp_path, content, message):
    (tmp_path / "t.json").write_text(content if isinstance(content, str) else json.dumps(content))
    with pytest.raises(crafted.BadValueError, match=rf"t\.json(:|, line 1:) .*{message}"):
        Taste.load(tmp_path / "t.json")


def test_missing_files_and_folders(tmp_path):
    for path in (tmp_path / "none.json", tmp_path):
        with pytest.raises(crafted.BadValueError, match="cannot be read"):
            Taste.load(path)
    with pytest.raises(crafted.BadValueError, match="~no-such-user"):
        Taste.load("~no-such-user/t.json")
    with pytest.raises(crafted.BadValueError, match="folder does not exist"):
        TASTE.save(tmp_path / "none" / "t.json")


def test_a_choice_may_have_capitals_and_spaces():
    assert Taste.from_json(TASTE.to_json().replace('"same"', '" SAME "')) == TASTE
