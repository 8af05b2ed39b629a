"""Short forms for scenarios that test one function of the on-board.

The train is 200 m long, runs 160 km/h and has its antenna at the front. Unless a test gives National Values
of its own, Q_NVLOCACC is 0, so the three front ends coincide.
"""

from textwrap import dedent

from tests.tools.simulation.running import passing


def holds(steps, start="", track="", train="", values="Q_NVLOCACC: 0 m", antenna="0 m", rbc="", **options):
    """Runs the steps, whose expectations must be met."""
    return passing(
        f"kind: scenario\n"
        f"train: {{base: passenger, length: 200 m, max_speed: 160 km/h, antenna: {antenna}, {train}}}\n"
        f"start: {{national_values: {{{values}}}, {start}}}\n"
        + (f"rbc: {rbc}\n" if rbc else "")
        + (f"track:\n{dedent(track)}\n" if track else "")
        + f"steps:\n{dedent(steps)}",
        **options,
    )


def packet(nid, fields="", direction="both"):
    return f"{{NID_PACKET: {nid}, Q_DIR: {direction}, {fields}}}"


def group(nid_bg, *packets, header="", version="2.0", nid_c=1, size=2):
    balises = ", ".join([f"{{packets: [{', '.join(packets)}]}}"] + ["{packets: []}"] * (size - 1))
    return f'{{M_VERSION: "{version}", NID_C: {nid_c}, NID_BG: {nid_bg}, balises: [{balises}], {header}}}'


def ssp(speed="160 km/h", length="20 km"):
    end = f"{{D_STATIC: {length}, V_STATIC: end, Q_FRONT: 1}}"
    return packet(27, f"segments: [{{D_STATIC: 0 m, V_STATIC: {speed}, Q_FRONT: 1}}, {end}]")


def gradient(length="20 km"):
    end = f"{{D_GRADIENT: {length}, Q_GDIR: 1, G_A: end}}"
    return packet(21, f"gradients: [{{D_GRADIENT: 0 m, Q_GDIR: 1, G_A: 0 ‰}}, {end}]")


def ma(length, more="", main="160 km/h", speed="0 km/h", time="infinite", radio=False):
    fields = f"V_LOA: {speed}, T_LOA: {time}, L_ENDSECTION: {length}, {more}"
    return packet(15, fields) if radio else packet(12, f"V_MAIN: {main}, {fields}")


def route(length, more="", **options):
    """An authority with its profiles."""
    return f"{ma(length, more, **options)}, {ssp()}, {gradient()}"


def tsr(speed, at="0 m", length="1 km", nid=1, front=1, direction="both"):
    fields = f"NID_TSR: {nid}, D_TSR: {at}, L_TSR: {length}, Q_FRONT: {front}, V_TSR: {speed}"
    return packet(65, fields, direction)


def link(distance, nid_bg, reaction=2, orientation=1, accuracy="2 m"):
    return (
        f"{{D_LINK: {distance}, NID_BG: {nid_bg}, Q_LINKORIENTATION: {orientation}, "
        f"Q_LINKREACTION: {reaction}, Q_LOCACC: {accuracy}}}"
    )


def linking(*links):
    return packet(5, f"links: [{', '.join(links)}]")


def level_order(level, at="now", acknowledged="0 m"):
    return packet(41, f"D_LEVELTR: {at}, levels: [{{M_LEVELTR: {level}, L_ACKLEVELTR: {acknowledged}}}]")


def mode_profile(mode, at, length="500 m", acknowledged="0 m", speed="national", svl=0):
    area = f"D_MAMODE: {at}, M_MAMODE: {mode}, V_MAMODE: {speed}, L_MAMODE: {length}"
    return packet(80, f"modes: [{{{area}, L_ACKMAMODE: {acknowledged}, Q_MAMODE: {svl}}}]")


def first(run, key, value):
    return next(event for event in run.events if (event.key, event.value) == (key, value))


def sent(run, nid_message):
    return [event for event in run.events if event.key == "radio_sent" and event.value == nid_message]
