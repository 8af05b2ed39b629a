"""Every rule fires on data that breaks it, and only it does; the sound twin gives no finding at all."""

import pytest

from etcs_tools.rules.catalogue import RULES
from tests.tools.rules.agreement_cases import AGREEMENT
from tests.tools.rules.line_cases import AUTHORITIES, IDENTITIES, POSITIONS
from tests.tools.rules.message_cases import CODING, CONTENT, GROUPS, SIZES

CASES = [*CODING, *SIZES, *GROUPS, *CONTENT, *IDENTITIES, *POSITIONS, *AUTHORITIES, *AGREEMENT]


@pytest.mark.parametrize(("rule", "severity", "broken", "sound"), CASES, ids=[case[0] for case in CASES])
def test_rule(check, rule, severity, broken, sound):
    assert {(finding["rule"], finding["severity"]) for finding in check(broken)} == {(rule, severity)}
    assert check(sound) == []


def test_every_rule_has_a_case():
    assert {case[0] for case in CASES} == set(RULES)
