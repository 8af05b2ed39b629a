"""`decode --format json` reuses the line of a telegram that differs only in its group's identity."""

from tests.tools.records.telegrams import packet, telegram, telegram_bits, to_hex, tsr


def test_a_change_of_any_bit_gives_what_the_telegram_gives_alone(etcs):
    first = telegram_bits(tsr(100, 200, 8))
    changed = [to_hex(first[:at] + "10"[int(first[at])] + first[at + 1 :]) for at in range(140)]
    together = etcs("decode", "-", "-f", "json", stdin="\n".join([to_hex(first), *changed])).json[1:]
    alone = [each for line in changed for each in etcs("decode", line, "-f", "json").json]
    assert [each | {"record": 1} for each in together] == alone


def test_names_warnings_and_texts_are_not_taken_from_another_telegram(etcs):
    words = b'%d "NID_C":1'
    events = (1, 2), (0, 3), (0, 15), (15, 4), (5, 3), (0, 25), (15, 4), (5, 3), (0, 2)
    text = packet(72, *events, (len(words), 8), *((code, 8) for code in words))
    lines = [telegram(text, nid_bg=group, size=830) for group in (1, 2, 16382)]
    spare = [telegram(m_dup=3, nid_bg=group) for group in (4, 5)]
    result = etcs("decode", "-", "-f", "json", stdin="\n".join([*lines, f"S1 {lines[0]}", *spare]))
    assert [(each["record"], each["NID_BG"], each.get("label")) for each in result.json] == [
        (1, 1, None),
        (2, 2, None),
        (3, 16382, None),
        (4, 1, "S1"),
        (5, 4, None),
        (6, 5, None),
    ]
    assert result.json[2]["packets"][0]["X_TEXT"] == words.decode()
    assert result.stderr.count("is a spare value") == 2
