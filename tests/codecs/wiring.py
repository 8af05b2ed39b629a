"""Builds bits from stated widths and codes, without the codec."""


def bits(text):
    """Each word is a width and a code: 8:27 is the code 27 in 8 bits."""
    pairs = (word.split(":") for word in text.split())
    return "".join(format(int(code, 0), f"0{width}b") for width, code in pairs)


def to_bytes(string):
    string += "0" * (-len(string) % 8)
    return bytes(int(string[start : start + 8], 2) for start in range(0, len(string), 8))


def packet(nid, body="", q_dir=1):
    """A track to train packet with its true L_PACKET."""
    return bits(f"8:{nid} 2:{q_dir} 13:{23 + len(bits(body))} {body}")


def train_packet(nid, body):
    return bits(f"8:{nid} 13:{21 + len(bits(body))} {body}")


def telegram(*packets, version=0x20, n_pig=0, n_total=0, m_dup=0, size=830):
    """A telegram of the balise group 426/353."""
    header = bits(f"1:1 7:{version} 1:0 3:{n_pig} 3:{n_total} 2:{m_dup} 8:255 10:426 14:353 1:1")
    return to_bytes("".join([header, *packets, "1" * 8]).ljust(size, "1"))


def message(nid, variables="", *packets):
    """A radio message with its true L_MESSAGE: from the LRBG 426/353, or from the engine 77."""
    rest = bits(f"32:1000 {'1:0 10:426 14:353' if nid < 128 else '24:77'} {variables}") + "".join(packets)
    return to_bytes(bits(f"8:{nid} 10:{(18 + len(rest) + 7) // 8}") + rest)


def text(nid, level=5, q_dir=1):
    """The plain text "A" or, in packets 74 and 76, fixed text 1. It starts and ends with `level`."""
    content = "8:1" if nid in (74, 76) else "8:1 8:65"
    return packet(nid, f"2:1 2:0 1:0 15:0 4:15 3:{level} 15:500 10:1023 4:15 3:{level} 2:0 {content}", q_dir)


def position_report(mode=0, mode_bits=4):
    return train_packet(0, f"2:1 10:426 14:353 15:120 2:1 2:1 15:7 15:8 2:0 7:2 2:1 {mode_bits}:{mode} 3:3")
