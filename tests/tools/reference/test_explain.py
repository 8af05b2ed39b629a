import pytest

from etcs_codecs.versions import VERSIONS
from etcs_tools.reference import lookup, pages
from etcs_tools.reference.catalogue import Structure, subjects


@pytest.fixture
def explain(etcs):
    def page(call):
        result = etcs("explain", *call.split())
        assert (result.code, result.stderr) == (0, "")
        return " ".join(result.stdout.split())

    return page


@pytest.mark.parametrize(
    ("calls", "heading"),
    [
        ("27|packet 27|packet-27|Packet27|P27|NID_PACKET=27|static speed|ssp", "Packet 27: International"),
        ("message 3|message-3|msg 3|m3|radio 3|movement authority", "Message 3: Movement Authority"),
        ("v_static|V_STATIC|V_STATIC(k)|variable v_static", "V_STATIC: "),
        ("5|linking", "Packet 5: Linking"),
        ("5 --direction train-to-track|train-to-track packet 5", "Packet 5: Train running number"),
        ("11", "Packet 11: Validated train data"),
        ("24", "Message 24: General message"),
        ("203", "Packet 203: National Values for braking curves Clause 6.5.1.5.22 Version 1.1"),
        ("255", "Packet 255: End of Information"),
        ("nid_stm|NID_NTC_END", "NID_NTC: "),
        ("m_mode", "M_MODE: "),
        ("balise|header", "Balise telegram Clause 8.4.2.1"),
    ],
)
def test_spellings(explain, calls, heading):
    for call in calls.split("|"):
        assert explain(call).startswith(heading), call


def test_packet_has_widths_conditions_and_special_values(explain):
    page = explain("88")
    assert "Clause 7.4.2.26.1" in page
    assert "Sent by balise, loop, RBC, RIU" in page
    assert "if Q_LXSTATUS is not-protected (1): V_LX 7 " in page
    assert "0 to 600 km/h in steps of 5; 121..127 = spare" in page


def test_layout_follows_the_version(explain):
    assert "M_POSITION 24" in explain("79")
    assert "M_POSITION 20" in explain("79 --system-version 1.0")
    assert "Version 2.0; the same in 2.1, 2.2, 2.3, 3.0; different in 1.0, 1.1" in explain("79")
    assert "Required packets 2 Onboard supported system versions" in explain("message 159 --version 2.1")


@pytest.mark.parametrize(
    ("name", "fact"),
    [
        ("V_STATIC", "Clause 7.5.1.171"),
        ("V_STATIC", "121..126 spare 127 end"),
        ("D_REF", "-32768 to 32767 steps of Q_SCALE"),
        ("D_REVERSE", "0 to 32766 steps of Q_SCALE"),
        ("M_CURRENT", "0 to 10000 A in steps of 10"),
        ("NC_TRAIN", "bit 2 passenger"),
        ("V_LOA", "Other names V_EMA Used in packets track to train: 12, 15"),
        ("N_ITER", "Length 5 bits"),
    ],
)
def test_variables(explain, name, fact):
    assert fact in explain(name)


def test_a_number_names_its_other_uses(explain):
    assert "See also: etcs explain message 3 # Movement Authority" in explain("3")


def test_words_that_fit_several_list_them(explain):
    page = explain("reversing")
    assert "packet 138 7.4.2.34" in page
    assert "packet 139 7.4.2.35" in page


def test_index(explain):
    assert all(name in explain("") for name in ("packet 27", "packet 203", "message 136", "V_STATIC"))
    assert "packet 52" not in explain("--system-version 1.1")
    assert "packet 203" not in explain("--system-version 1.0")
    assert "V_STATIC" not in explain("messages")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("v_statc", "the nearest: V_STATIC"),
        ("gradeint", "the nearest: packet 21"),
        ("packet 24", "names no packet; the nearest: message 24"),
        ("76 --system-version 1.0", "version 1.0 has no packet 76 (Fixed text message); it is in 2.0, 2.1"),
        ("Q_MAMODE --system-version 1.1", "version 1.1 has no Q_MAMODE"),
        ("message 38 --system-version 2.1", "version 2.1 has no message 38"),
        ("\x1b[2J", "\\x1b"),
    ],
)
def test_misses(etcs, call, message):
    result = etcs("explain", *call.split())
    assert (result.code, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize("version", VERSIONS, ids=str)
def test_every_subject_is_found_and_has_a_page(version):
    for subject in subjects(version):
        direction = subject.layout.direction if isinstance(subject, Structure) else None
        assert lookup.find(lookup.parse([subject.name], direction), version)[0] == subject
        assert not direction or subject in lookup.find(lookup.parse([subject.title]), version)
        page = pages.page(subject)
        names = [each.name for each in subject.layout.variables.values()] if direction else [subject.name]
        assert all(name in page for name in names)
        assert max(map(len, page.splitlines())) <= 110


@pytest.mark.parametrize("command", ["explain", "new", "translate"])
def test_help_has_an_example(etcs, command):
    assert f"etcs {command} " in etcs(command, "--help").stdout.partition("Examples:")[2]


@pytest.mark.parametrize(
    ("words", "heading"),
    [
        ("neutral section", "Packet 68: "),
        ("Neutral-Sections", "Packet 68: "),
        ("default telegram", "Packet 254: "),
        ("rbc handover", "Packet 131: "),
        ("approach to a phase break", "Packet 68: "),
        ("odometer impaired", "M_ERROR: "),
        ("plain text", "Packet 72: "),
        ("plain text --system-version 3.0", "Packet 73: "),
        ("32", "Message 32: "),
        ("V_LOA --system-version 2.1", "V_EMA: "),
        ("T_MAR --system-version 2.1", "T_MAR: Time before the perturbation location"),
    ],
)
def test_words_find_their_page(etcs, words, heading):
    assert etcs("explain", *words.split()).stdout.startswith(heading)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("72", "2.2 withdrawn; packet 73 takes its place"),
        ("74", "Exists in 2.2, 2.3, 3.0"),
        ("245", "2.3 new 3.0 withdrawn"),
        ("70", "3.0 gains M_LINEAXLELOADCAT; loses M_AXLELOADCAT"),
        ("message 150", "2.3 gains Q_DESK"),
        ("M_MODE", "2.2 5 bits, not 4; 16 is AD"),
        ("M_LEVELTEXTDISPLAY", "3.0 4 is any (not limited by the level); 5 is spare"),
        ("15 --system-version 3.0", "V_EMA 7 Permitted speed at the end of the MA (in a document: V_LOA)"),
    ],
)
def test_a_page_tells_how_its_subject_changed(etcs, words, said):
    assert said in " ".join(etcs("explain", *words.split()).stdout.split())
