"""From a plan to its programming list."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from etcs_tools.building.contents import Contents
from etcs_tools.building.description import Profiles
from etcs_tools.building.omissions import omissions
from etcs_tools.building.packing import Packer, Slot
from etcs_tools.building.parts import Loss
from etcs_tools.building.radio import radio_losses
from etcs_tools.building.telegrams import Document, documents, encode_batch
from etcs_tools.files.problems import InputError, Problems
from etcs_tools.jobs import batched, map_batches
from etcs_tools.plans.entries import Group
from etcs_tools.plans.plan import Plan
from etcs_tools.records.model import Payload

_BATCH = 256  # telegrams


class Built(NamedTuple):
    telegrams: list[Payload]
    """By group along the line; within a group by aspect, and then the fixed balises."""
    losses: list[Loss]
    """Each once, in the order of the plan's entries."""
    losses_by_telegram: list[tuple[Loss, ...]]


def work_of(plan: Plan) -> int:
    """What the calls of `advance` add up to."""
    return 2 * len(plan.groups)


def build(plan: Plan, jobs: int = 1, advance: Callable[[int], None] = lambda _: None) -> Built:
    """Raises InputError with all that cannot be built."""
    problems, profiles = Problems(), Profiles.of(plan)
    contents = Contents(plan, profiles)
    packed = _packed(plan, contents, plan.groups, problems, advance)
    # A join holds for every group that describes that track, so all are made again.
    while any([profile.settle() for profile in profiles]):  # noqa: C419
        packed = _packed(plan, contents, packed, problems, lambda _: None)
    drafts: list[Document] = []
    tellers: dict[Hashable, set[Group]] = defaultdict(set)
    for group, slots in packed.items():
        if slots is None:
            text = "its profiles cannot be joined to fit; more balises, or a shorter authority, would help"
            problems.add(group.place, f"{group.name}: {text}")
            continue
        with problems.collect():
            drafts += documents(group, plan.version, slots)
        for entry in {entry for slot in slots for part in slot.parts for entry in part.tells}:
            tellers[entry].add(group)
    telegrams = _encoded(drafts, jobs, problems, advance)
    losses = [loss for draft in drafts for loss in draft.losses]
    with problems.collect():
        losses += radio_losses(plan) if plan.has_rbc else ()
    problems.raise_if_any()
    unswitched = dict.fromkeys(each for each in plan.signals if each.group and not contents.is_switched(each))
    losses += omissions(plan, tellers, unswitched)
    once = {loss[:2]: loss for loss in sorted(losses, key=lambda loss: loss.is_grave)}
    in_order = sorted(once.values(), key=lambda loss: (loss.place.source, loss.place.line or 0))
    return Built(telegrams, in_order, [draft.losses for draft in drafts])


def _packed(
    plan: Plan,
    contents: Contents,
    groups: Iterable[Group],
    problems: Problems,
    advance: Callable[[int], None],
) -> dict[Group, list[Slot] | None]:
    """None for a group that waits for a join. One that is refused is left out."""
    packed = {}
    for group in groups:
        with problems.collect():
            packer = Packer(plan, contents.of(group))
            if (slots := packer.slots()) is None:
                packer.ask_for_joins()
            packed[group] = slots
        advance(1)
    return packed


def _encoded(
    drafts: list[Document], jobs: int, problems: Problems, advance: Callable[[int], None]
) -> list[Payload]:
    telegrams: list[Payload] = []
    for results in map_batches(encode_batch, batched(drafts, _BATCH), jobs):
        for result in results:
            with problems.collect():
                if isinstance(result, InputError):
                    raise result
                advance(not telegrams or telegrams[-1].group != result.group)
                telegrams.append(result)
    return telegrams
