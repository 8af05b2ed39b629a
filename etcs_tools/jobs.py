"""Long streams of records: work in batches, on several cores, in order and in bounded memory."""

import os
import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import takewhile
from typing import TYPE_CHECKING, TypeVar

from etcs_tools.files.console import caller
from etcs_tools.files.pipes import nobody_listens

if TYPE_CHECKING:
    from concurrent.futures import Future

    from rich.progress import Progress

Item = TypeVar("Item")
Result = TypeVar("Result")

BATCHES_AHEAD_PER_JOB = 2
PROGRESS_DELAY_SECONDS = 0.5
REDRAW_SECONDS = 0.1


def batched(items: Iterable[Item | None], size: int) -> Iterator[list[Item]]:
    """Batches of up to `size` items.

    A source yields None just before it waits for input. That ends the batch, and is passed on as an
    empty one, so that what has arrived is answered first.
    """
    batch: list[Item] = []
    for item in items:
        if item is not None:
            batch.append(item)
        if batch and (item is None or len(batch) == size):
            yield batch
            batch = []
        if item is None:
            yield []
    if batch:
        yield batch


def map_batches(
    work: Callable[[list[Item]], Result], batches: Iterable[list[Item]], jobs: int = 1
) -> Iterator[Result]:
    """`work(batch)` for each batch, in order; an empty batch brings out every result that is due.

    `jobs` is the number of processes, or 0 for one on each core. With more than one, `work`, the batches
    and the results are pickled. The first batch is worked here, so a short input starts no process.
    The work ends early once the reader of the output has gone.
    """
    jobs = jobs or _cores()
    remaining = takewhile(lambda _: not nobody_listens(), batches)
    for batch in remaining:
        if batch:
            yield work(batch)
            if jobs > 1:
                yield from _map_in_pool(work, remaining, jobs)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _map_in_pool(
    work: Callable[[list[Item]], Result], batches: Iterator[list[Item]], jobs: int
) -> Iterator[Result]:
    from concurrent.futures import ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_follow_parent)
    due: deque[Future[Result]] = deque()
    try:
        for batch in batches:
            if batch:
                due.append(pool.submit(work, batch))
            while len(due) > (jobs * BATCHES_AHEAD_PER_JOB if batch else 0):
                yield due.popleft().result()
        while due:
            yield due.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """A worker leaves Ctrl-C to the command, and ends with it even if that is killed."""
    from multiprocessing import parent_process
    from threading import Thread

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def progress(label: str, total: int | None = None, *, shown: bool = True) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with each amount of work done.

    The bar appears on standard error once the work proves long, and only if that is a terminal. Pass
    `shown=False` when results go to the same terminal: they show the progress themselves.
    """
    shown = shown and not caller.get() and sys.stderr.isatty()
    due, done = time.monotonic() + PROGRESS_DELAY_SECONDS, 0
    bar: Progress | None = None

    def advance(amount: int) -> None:
        nonlocal bar, done, due
        done += amount
        if shown and time.monotonic() >= due:
            bar = bar or _start_bar(label, total)
            bar.update(bar.task_ids[0], completed=done, refresh=True)
            due = time.monotonic() + REDRAW_SECONDS

    try:
        yield advance
    finally:
        if bar is not None:
            bar.stop()


def _start_bar(label: str, total: int | None) -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    amount = "{task.percentage:.0f}%" if total else "{task.completed:,}"
    bar = Progress(
        TextColumn(label),
        BarColumn(),
        TextColumn(amount),
        TimeElapsedColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
    bar.add_task(label, total=total)
    bar.start()
    return bar
