"""System version 3.0, as changes to 2.3. The clauses are those of SRS 4.0.0."""

from etcs_codecs.language.changes import Changes, revised
from etcs_codecs.language.declare import bitset, choice, number, speed
from etcs_codecs.language.layout import when
from etcs_codecs.language.messages import WITH_COMMON_PACKETS
from etcs_codecs.language.qualifiers import ANY_LEVEL, AXLE_LOADS, LEVELS
from etcs_codecs.language.track_packets import ANY, packet, suitability
from etcs_codecs.language.train_packets import train_packet

_LEVELS = LEVELS[:4]  # level 2 takes in the former level 3

# fmt: off
CHANGES = Changes(
    variables=(
        choice("M_LEVEL", 3, ".65", "Current level", *_LEVELS),
        choice("M_LEVELTEXTDISPLAY", 3, ".66", "Level for the text", *_LEVELS, ANY_LEVEL),
        choice("M_LEVELTR", 3, ".67", "Required level", *_LEVELS),
        bitset("M_LINEAXLELOADCAT", 16, ".67.2", "Permitted axle load categories", *AXLE_LOADS)._replace(
            spare=(range(1), range(1 << len(AXLE_LOADS), 1 << 16))
        ),
        number("NID_LTRBG", 24, ".90.1", "Balise group at the level 2 transition", form="group"),
        speed("V_AXLELOAD", ".155", "Speed restriction for exactly this axle load category"),
    ),
    packets=(
        revised(15, title="Level 2 Movement Authority"),
        packet(45, "Radio Network transition order", ".11.1", "balise RBC RIU",
               "Q_NETWORKTYPE", when("Q_NETWORKTYPE", (1, 2), "NID_MN")),
        revised(64, title="Inhibition of revocable TSRs from balises in level 2"),
        revised(67, senders=("balise", "RBC")),
        packet(70, "Route Suitability Data", ".21", ANY, suitability("M_LINEAXLELOADCAT")),
        revised(90, title="Track Ahead Free up to level 2 transition location"),
        train_packet(9, "Level 2 transition information", "7.4.3.4.2", "RBC", "NID_LTRBG"),
    ),
    no_track_packets=(245,),
    more_packets=dict.fromkeys(WITH_COMMON_PACKETS, (67,)),
)
# fmt: on
