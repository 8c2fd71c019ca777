"""An analytic batch, in chunks: by this process, and by others too if it is long."""

import time
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import suppress
from itertools import islice

from .job import Job
from .journal import Journal
from .outcome import Finished, Outcome
from .plan import Plan
from .pool import Pool
from .together import evaluate_many

_WORTH_A_PROCESS = 0.7
"""Seconds of work that repay starting one."""
_QUICKEST = 4e-4
"""Seconds for a case, until a chunk has been timed."""
_CHUNK = (300, 2000)
_Chunk = list[tuple[int, Job]]


def by_formulas(plan: Plan, journal: Journal, processes: int) -> Generator[Finished]:
    queue, each = _Queue(plan, journal), _QUICKEST
    running: deque[tuple[_Chunk, Future[dict[int, Outcome]]]] = deque()
    pool, helpers = None, 0
    try:
        while queue.left or running:
            if not pool:
                helpers = max(min(processes, int(each * queue.left / _WORTH_A_PROCESS)) - 1, 0)
                pool = Pool(helpers) if helpers else None
            # Chunks shrink towards the end, so that all processes finish together.
            share = queue.left // (2 * helpers + 2) if pool else queue.left
            chunk = yield from queue.take(min(max(share, _CHUNK[0]), _CHUNK[1]))
            jobs = [job for _, job in chunk]
            if chunk and pool and len(running) < 2 * helpers:
                with suppress(BrokenExecutor, OSError):
                    running.append((chunk, pool.submit(evaluate_many, jobs)))
                    continue
            if chunk:
                start, found = time.perf_counter(), evaluate_many(jobs)
                # A lone case may have paid for imports.
                each = (time.perf_counter() - start) / max(len(found), 2)
                yield from queue.settle(chunk, found)
            # Waiting whenever a chunk was saved keeps later results from piling up in memory.
            while running and (running[0][1].done() or not chunk):
                sent, future = running.popleft()
                # If the pool has lost a process, this one does the work.
                yield from queue.settle(sent, {} if future.exception() else future.result())
    finally:
        if pool:
            pool.kill()  # they hold nothing, and would take long to finish a chunk
            pool.shutdown(cancel_futures=True)


class _Queue:
    """The cases that no process has at hand."""

    def __init__(self, plan: Plan, journal: Journal) -> None:
        self.left = len(plan)
        self._jobs, self._journal = enumerate(plan), journal
        self._returned: _Chunk = []
        self._most = self.left

    def take(self, size: int) -> Generator[Finished, None, _Chunk]:
        """Yields those that were saved, and returns the others."""
        size = min(size, self._most)
        chunk, self._returned = self._returned[:size], self._returned[size:]
        fresh = list(islice(self._jobs, size - len(chunk)))
        self.left -= len(chunk) + len(fresh)
        for index, job in fresh:
            if outcome := self._journal.get(job):
                yield index, job, outcome
            else:
                chunk.append((index, job))
        return chunk

    def settle(self, chunk: _Chunk, found: dict[int, Outcome]) -> Iterator[Finished]:
        unfinished = [each for place, each in enumerate(chunk) if place not in found]
        self._returned = sorted(unfinished + self._returned, key=lambda each: each[0])
        self.left += len(unfinished)
        self._most = max(len(found), 1) if unfinished else max(self._most, 2 * len(found))
        for place, (index, job) in enumerate(chunk):
            if outcome := found.get(place):
                self._journal.put(job, outcome)
                yield index, job, outcome
