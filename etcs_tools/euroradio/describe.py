"""A PDU and its ALE packet as a JSON object, and as a line for the reader."""

from collections.abc import Mapping

from etcs_codecs.euroradio.ale import AlePacket, checksum
from etcs_codecs.euroradio.pdus import Pdu
from etcs_codecs.euroradio.reasons import meaning

Description = dict[str, object]

_NUMBERS = ("SaF", "reason", "sub_reason", "sender_type", "receiver_type", "class")
_KEYS = {"data": "message", "MAC": "mac"}
_WITHOUT_PDU: Mapping[object, str] = {
    "link": "an ALE packet for link switching or keep-alive, with no message",
    "disconnect": "an ALE disconnect without a DI, so with no reason and no message",
}
_SPOKEN = {"mac_check": "MAC", "sub_reason": "sub-reason", "meaning": "meaning:"}


def _fields(fields: Mapping[str, bytes]) -> Description:
    return {
        _KEYS.get(name, name): int.from_bytes(value) if name in _NUMBERS else value.hex().upper()
        for name, value in fields.items()
    }


def describe_pdu(pdu: Pdu) -> Description:
    described: Description = {"type": pdu.type, "from": pdu.side.name.lower(), "DF": int(pdu.side)}
    if "sender" in pdu.fields:
        described["ETY"] = pdu.ety
    described |= _fields(pdu.fields)
    if "reason" in pdu.fields:
        described["meaning"] = meaning(pdu.fields["reason"][0], pdu.fields["sub_reason"][0])
    return described


def describe_packet(packet: AlePacket, addressing: Mapping[str, bytes]) -> Description:
    header = {name: value for name, value in packet._asdict().items() if name != "body"}
    return header | {"checksum": checksum(bytes(packet)).hex().upper()} | _fields(addressing)


def summary(described: Description) -> str:
    """For a PDU that carries no message."""
    if described["type"] in _WITHOUT_PDU:
        return _WITHOUT_PDU[described["type"]]
    shown = [key for key in described if key not in ("type", "from", "DF", "mac", "ale")]
    details = ", ".join(f"{_SPOKEN.get(key, key)} {described[key]}" for key in shown)
    return f"{described['type']} from the {described['from']}, with no message: {details}"
