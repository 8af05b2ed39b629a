"""`diff` of switchable telegrams."""

import pytest

from tests.tools.rules.test_causes import FAULTS, LINE

OLD = FAULTS / "switchable-line.yaml"
DOCUMENTS = LINE.split("---\n")


@pytest.fixture
def diff(etcs):
    return lambda new, format="json": etcs("diff", OLD, "-", "-f", format, stdin=new)


def test_swapped_aspects_are_told_by_their_labels(etcs):
    result = etcs("diff", OLD, FAULTS / "aspects-swapped.csv")
    assert result.code == 1
    assert result.stdout.splitlines() == [
        "balise 1/101 #0 (S1 clear)",
        '  ~ "S1 clear" holds the telegram of "S1 stop"',
        "balise 1/101 #0 (S1 stop)",
        '  ~ "S1 stop" holds the telegram of "S1 clear"',
        "",
        "Balises to program again: 1",
        "  balise 1/101 #0 at 11980 m: S1 clear, S1 stop",
    ]


def test_a_balise_that_holds_the_telegram_of_another(diff):
    first, second = DOCUMENTS[4], DOCUMENTS[9]
    wrong = second.replace("S2 fixed", "S1 fixed").replace("13483", "11983")
    [change] = diff(LINE.replace(first, wrong)).json
    assert (change["remark"], change["program"]) == (
        '"S1 fixed" holds the telegram of "S2 fixed"',
        ["1/101 #1"],
    )


def test_a_change_in_a_fixed_balise_is_told_once(diff):
    [change] = diff(LINE.replace("D_LX: 2720 m", "D_LX: 2730 m")).json
    assert (change["record"], change["program"]) == ("balise 1/101 #1 (S1 fixed)", ["1/101 #1"])


def test_a_moved_group_keeps_the_telegram_of_its_fixed_balise(etcs):
    changes = etcs("diff", OLD, FAULTS / "group-moved.yaml", "-f", "json").json
    assert [(each["record"], each["new"], each["program"]) for each in changes] == [
        ("balise 1/101 #0 (S1 caution, S1 clear)", "1540 m", ["1/101 #0"]),
        ("group 1/102", "13520 m", []),
        ("balise 1/102 #0 (S2 caution, S2 clear)", "1460 m", ["1/102 #0"]),
    ]


def test_the_order_of_aspects_and_a_read_back_without_labels_are_no_difference(etcs, diff):
    assert diff("---\n".join(reversed(DOCUMENTS))).code == 0
    assert diff(etcs("encode", OLD).stdout).code == 0


def test_a_missing_aspect_is_one_change(diff):
    [change] = diff("---\n".join(DOCUMENTS[:1] + DOCUMENTS[2:])).json
    assert (change["change"], change["record"]) == ("removed", "group 1/101 (S1 caution)")


def test_a_new_group_is_one_change_for_all_its_aspects(etcs):
    [change] = etcs("diff", "-", OLD, "-f", "json", stdin="---\n".join(DOCUMENTS[:15])).json
    assert (change["change"], sorted(change["program"])) == ("added", ["1/104 #0", "1/104 #1"])
