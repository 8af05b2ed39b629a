"""Decodes 100,000 distinct telegrams to JSON, beside a loop that only slices their fields with bitstring.

With --tshark, also beside tshark with the plugin of kosztadani/etcs-wireshark installed.
"""

import shlex

import harness
from decoding_data import UDP_PORT, telegrams, write_capture, write_hex

TELEGRAMS = 100_000

# It is told how many fields there are, so it makes no decision, keeps nothing and prints nothing.
SLICING = """
import sys
from itertools import accumulate, pairwise
from bitstring import Bits
fields = list(pairwise(accumulate(map(int, sys.argv[2:]), initial=0)))
for line in open(sys.argv[1]):
    bits = Bits(bytes.fromhex(line))
    for start, end in fields:
        bits[start:end].uint
"""


def typical_widths(count: int, varied: bool) -> list[int]:
    """As many widths as a telegram has on average."""
    found = [widths for _, widths in telegrams(count, varied)]
    return max(found, key=len)[: round(sum(map(len, found)) / count)]


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--tshark", metavar="COMMAND", help="how to run tshark; it loads no plugin as root")
    parser.add_argument("--varied", action="store_true", help="give each telegram a packet of its own")
    options = parser.parse_args()
    count = harness.scaled(TELEGRAMS, options.size)
    with harness.scratch() as folder:
        path = write_hex(folder / "line.hex", count, options.varied)
        widths = typical_widths(count, options.varied)
        programs = {
            "etcs decode --format json": harness.etcs("decode", path, "--format", "json"),
            f"bitstring, {len(widths)} slices each": harness.python("-c", SLICING, path, *map(str, widths)),
        }
        if options.tshark:
            folder.chmod(0o755)
            capture = write_capture(folder / "line.pcap", count, options.varied)
            reading = ["-n", "-r", capture, "-d", f"udp.port=={UDP_PORT},etcs.balise"]
            tshark = [*shlex.split(options.tshark), *reading]
            programs["tshark -T ek (JSON lines)"] = [*tshark, "-T", "ek", "-J", "etcs etcs.balise"]
            programs["tshark -O (text)"] = [*tshark, "-O", "etcs,etcs.balise"]
        found = harness.side_by_side(list(programs.values()), options.repeat)
    rows = [
        [name, *each.cells(), f"{each.cpu / found[0].cpu:.2f}×"]
        for name, each in zip(programs, found, strict=True)
    ]
    harness.print_table([f"{count:,} telegrams", *harness.COLUMNS, "CPU against etcs"], rows)


if __name__ == "__main__":
    main()
