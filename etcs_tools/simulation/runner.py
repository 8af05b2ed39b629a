"""Runs a scenario, step by step."""

from collections.abc import Iterable

from etcs_kernel.inputs import Driver
from etcs_tools.simulation.checks import Checker
from etcs_tools.simulation.driving import SimulatedDriver
from etcs_tools.simulation.observation import number, observe
from etcs_tools.simulation.result import Check, Run
from etcs_tools.simulation.scenario import Aspects, Drive, Expect, RbcChange, Scenario, StepAction, Tow, Wait
from etcs_tools.simulation.world import LimitError, StepError, World


def simulate(scenario: Scenario, *, trace: bool = False, jru: bool = False) -> Run:
    """The result of a scenario. `trace` keeps the state of every cycle, and `jru` the juridical records."""
    actions = [step.action for step in scenario.steps]
    expects = [action for action in actions if isinstance(action, Expect)]
    untils = [action.until for action in actions if isinstance(action, Drive) and action.until]
    expects_jru = any(each.key == "jru" for expect in expects + untils for each in expect.expectations)
    world = World(scenario, trace=trace, jru=jru or expects_jru)
    run, driver, checker = world.run, SimulatedDriver(world), Checker(world, expects)
    world.begin()
    for index, step in enumerate(scenario.steps, 1):
        try:
            later = (actions[each] for each in range(index, len(actions)))
            _perform(step.action, later, world, driver, checker)
        except StepError as error:
            expected, found = error.args
            run.past_limit = isinstance(error, LimitError)
            run.checks.append(
                Check(
                    world.moment,
                    step.place,
                    "step",
                    expected,
                    found,
                    passed=False,
                    events_before=len(run.events),
                )
            )
            break
    world.note_signals()
    run.final = observe(world.state, world.vehicle)
    if jru:
        run.jru = world.jru
    if missed := world.track.never_met():
        run.notes.append(
            f"the train never met {len(missed)} of the {len(scenario.track)} balises and messages "
            f"on the track, the first at {number(missed[0].at)} m"
            + ("" if world.vehicle.time else "; a 'drive' step moves it")
        )
    for answer in world.network.never_given():
        run.notes.append(f"the RBC never gave its answer to {answer.request}")
    return run


def _perform(
    action: StepAction, later: Iterable[StepAction], world: World, driver: SimulatedDriver, checker: Checker
) -> None:
    match action:
        case Drive():
            driver.drive(action, next((each for each in later if not isinstance(each, Expect)), None))
        case Wait(duration):
            driver.wait(duration)
        case Tow(to):
            world.tow(to)
        case Driver():
            driver.act(action)
        case Expect():
            checker.check()
        case Aspects(shown):
            world.show(shown)
        case RbcChange():
            world.set_rbc(action)
        case _:
            world.give(action)
