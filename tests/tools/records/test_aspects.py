"""Which telegrams of a switchable group belong together, and how an aspect is chosen."""

import pytest

from etcs_tools.files.problems import InputError
from etcs_tools.records.aspects import aspects_of, choose, sites_of
from tests.tools.rules.trackside import balise, items, named, tsr

FIXED = named("S1 fixed", balise(at=3, N_PIG=1))


def switched(label, number, counter=None, **header):
    header = {"at": 3 * header.get("N_PIG", 0), "M_MCOUNT": number if counter is None else counter} | header
    return named(label, balise(tsr(number), **header))


def labels(rows):
    return [[[item.label for item in state.items] for state in site] for site in sites_of(items(rows))]


@pytest.mark.parametrize("counter", [None, 255, 7])
def test_each_alternative_is_a_state_with_the_fixed_telegram(counter):
    rows = switched("S1 stop", 1, counter) + switched("S1 clear", 2, counter) + FIXED
    assert labels(rows) == [[["S1 stop", "S1 fixed"], ["S1 clear", "S1 fixed"]]]
    assert aspects_of(sites_of(items(rows))) == {"S1": ["stop", "clear"]}


def test_labels_pair_two_switchable_balises_even_against_their_counters():
    rows = switched("S1 stop", 1) + switched("S1 clear", 2)
    rows += switched("S1 clear", 3, 1, N_PIG=1) + switched("S1 stop", 4, 2, N_PIG=1)
    assert labels(rows) == [[["S1 stop"] * 2, ["S1 clear"] * 2]]


def test_without_labels_the_counter_names_an_aspect():
    records = items(switched("", 1) + switched("", 2) + FIXED)
    assert choose(records, ["1/1 M_MCOUNT 2"]) == records[1:]


@pytest.mark.parametrize(("stop", "name"), [("S1 stop", "s1  STOP"), ("stop", "stop"), ("stop", "1/1 stop")])
def test_an_aspect_is_chosen_by_its_label(stop, name):
    records = items(switched(stop.replace("stop", "clear"), 2) + switched(stop, 1) + FIXED)
    assert choose(records, [name]) == records[1:]


def test_signals_that_switch_different_balises_combine():
    rows = switched("", 1) + switched("", 2) + switched("", 3, N_PIG=1) + switched("", 4, N_PIG=1)
    names = [("A", "stop"), ("A", "clear-1"), ("B", "stop"), ("B", "clear-1")]
    records = [item._replace(signal=s, aspect=a) for item, (s, a) in zip(items(rows), names, strict=True)]
    assert len(sites_of(records)[0]) == 4
    assert choose(records, ["A clear-1", "B stop"]) == records[1:3]


@pytest.mark.parametrize(
    ("names", "words"),
    [
        ([], "group 1/1 is switchable, so one of its aspects must be chosen: 'S1 stop', 'S1 clear'"),
        (["S1 stpo"], "did you mean 'S1 stop'?"),
        (["S1 stop", "S1 clear"], "cannot be shown together"),
    ],
)
def test_a_choice_that_does_not_decide_is_refused(names, words):
    with pytest.raises(InputError) as error:
        choose(items(switched("S1 stop", 1) + switched("S1 clear", 2) + FIXED), names)
    assert words in str(error.value)


def test_a_row_that_is_listed_twice_is_no_aspect():
    records = items(balise(at=0) * 2 + FIXED * 2)
    assert choose(records, []) == records[::2]
