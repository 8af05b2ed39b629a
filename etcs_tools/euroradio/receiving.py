"""The PDUs of a connection, as `euroradio unwrap` checks them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from etcs_codecs.euroradio import ale, pdus
from etcs_codecs.euroradio.errors import EuroradioError
from etcs_codecs.euroradio.pdus import Pdu, Side
from etcs_tools.euroradio.describe import Description, describe_packet, describe_pdu
from etcs_tools.euroradio.values import option_of
from etcs_tools.files.problems import refuse
from etcs_tools.records.model import Payload

UNCHECKED = "unchecked"
_DI_DIGITS = 6


@dataclass
class Receiver:
    """Remembers what AU1 and AU2 show, so that a capture of both directions needs only its key."""

    key: bytes | None
    given: Mapping[str, bytes]
    side: Side | None = None
    framed: bool = False
    identities: dict[Side, bytes] = field(default_factory=dict)
    randoms: dict[str, bytes] = field(default_factory=dict)
    last: Pdu | None = None

    def unwrap(self, payload: Payload) -> Iterator[Description | EuroradioError]:
        """A bare PDU, or each packet of a stretch of an ALE stream. Raises if nothing more can be read."""
        data = payload.data
        if payload.size == _DI_DIGITS:  # the hex of a DI such as 100000 passes for a string of bits
            data = bytes.fromhex(f"{data[0]:08b}"[:_DI_DIGITS])
        if not (self.framed or ale.looks_framed(data)):
            yield self._check(pdus.parse(data))
            return
        for packet in ale.packets(data):
            try:
                yield self._check_packet(packet)
            except EuroradioError as error:
                yield EuroradioError(f"ALE packet {packet.sequence}: {error}")

    def _check_packet(self, packet: ale.AlePacket) -> Description:
        if packet.type in ale.LINK_PACKET_TYPES:
            return {"type": "link", "ale": describe_packet(packet, {})}
        if packet.is_bare_disconnect:
            return {"type": "disconnect", "ale": describe_packet(packet, {})}
        addressing, pdu = packet.contents()
        return self._check(pdu) | {"ale": describe_packet(packet, addressing)}

    def _check(self, pdu: Pdu) -> Description:
        mac_check = "none"
        if "MAC" in pdu.fields:
            mac_check = UNCHECKED
            if self.key is not None:
                pdus.check_mac(pdu, self.key, self._values_for(pdu))
                mac_check = "correct"
        pdus.check_direction(pdu, self.side)
        self.last = pdu
        if pdu.type == "AU1":
            self.identities.clear()
            self.randoms.clear()
        if "sender" in pdu.fields:
            self.identities[pdu.side] = pdu.fields["sender"]
            self.randoms |= {name: pdu.fields[name] for name in ("RA", "RB") if name in pdu.fields}
        message = {"hex": pdu.fields["data"].hex().upper()} if "data" in pdu.fields else {}
        return describe_pdu(pdu) | {"mac_check": mac_check} | message

    def _values_for(self, pdu: Pdu) -> dict[str, bytes]:
        values = {**self.given, **self.randoms}
        if receiver := self.identities.get(Side(not pdu.side)):
            values["receiver"] = receiver
        missing = " and ".join(option_of(name) for name in pdus.needed_values(pdu.type) if name not in values)
        if missing and not self.identities and "receiver" not in values:
            refuse(None, f"the MAC of {pdu.type} needs {missing}, or the AU1 and AU2 before it")
        if missing:
            raise EuroradioError(f"the MAC of {pdu.type} needs {missing}, or a sound AU1 and AU2 before it")
        return values
