"""Work runs in a thread of its own, while the caller's thread waits and watches.

So Ctrl-C and the limits act at once, even inside one long call into GMP or FLINT. Such a call is
left to finish in the background, and its thread then sees that it was cancelled.
"""

from __future__ import annotations

import os
import queue
import sys
import threading
import time
import warnings
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from . import _core
from ._errors import Note
from ._table import as_keywords

T = TypeVar("T")

TICK = 0.05
# Time for a cancelled computation to write its checkpoint and free its memory.
GRACE = 0.4


class _Task(Generic[T]):
    value: T

    def __init__(self, work: Callable[[], T]) -> None:
        self.work = work
        self.error: BaseException | None = None
        self.done = threading.Lock()
        self.done.acquire()

    def run(self) -> None:
        try:
            self.value = self.work()
        except BaseException as error:
            self.error = error


_Inbox = queue.SimpleQueue[_Task[Any]]
_idle: list[_Inbox] = []
_own = threading.local()
os.register_at_fork(after_in_child=_idle.clear)


def _serve(inbox: _Inbox) -> None:
    _own.is_worker = True
    while True:
        task = inbox.get()
        task.run()
        _idle.append(inbox)
        task.done.release()
        del task


def _start(task: _Task[T]) -> None:
    try:
        inbox = _idle.pop()
    except IndexError:
        inbox = queue.SimpleQueue()
        try:
            threading.Thread(target=_serve, args=(inbox,), name="gbmod", daemon=True).start()
        except RuntimeError:
            # From 3.12 on, Python can refuse new threads once the main one has ended.
            if threading.main_thread().is_alive():
                raise
            task.run()
            task.done.release()
            return
    inbox.put(task)


def _warn(text: str) -> None:
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(as_keywords(text), Note, stacklevel=level)


def _resident_bytes() -> int:
    with open("/proc/self/statm", encoding="ascii") as file:
        return int(file.read().split()[1]) * os.sysconf("SC_PAGESIZE")


class _Watch:
    def __init__(self, session: _core.Session, options: dict[str, Any]) -> None:
        self.session = session
        self.options = options
        self.start = time.monotonic()
        self.timeout, self.memory = options.get("timeout"), options.get("max_memory")
        self.width = 0

    def tick(self) -> None:
        elapsed = time.monotonic() - self.start
        if self.timeout is not None and elapsed > self.timeout:
            raise TimeoutError(f"stopped by timeout={self.timeout:g}")
        if self.memory is not None and _resident_bytes() > self.memory:
            raise MemoryError(f"stopped by max_memory={self.memory}")
        self.report(elapsed)

    def report(self, elapsed: float) -> None:
        for text in self.session.take_notes():
            if not self.options.get("quiet"):
                _warn(text)
        if (show := self.options.get("progress")) and (progress := self.session.progress()):
            if callable(show):
                show(progress)
            else:
                bar = "#" * round(20 * progress.lifted)
                self.paint(f"[{bar:20}] {progress} ({elapsed:.0f} s)")

    def paint(self, line: str, end: str = "") -> None:
        self.width = max(self.width, len(line))
        print(f"\r{line:{self.width}}", end=end, file=sys.stderr, flush=True)

    def finish(self) -> None:
        if self.width:
            self.paint("", end="\r")


def wait_for(
    work: Callable[[], T],
    session: _core.Session | None = None,
    options: dict[str, Any] | None = None,
) -> T:
    """The work's result. It heeds `session`, if it can be cancelled. Limits are plain numbers."""
    # While Python frees its objects at the exit, no other thread runs.
    if sys.is_finalizing() or (hasattr(_own, "is_worker") and not options):
        return work()
    watch = _Watch(session or _core.Session(), options or {})
    task = _Task(work)
    try:
        _start(task)
        while not task.done.acquire(timeout=min(TICK, watch.timeout or TICK)):
            watch.tick()
        task.done.release()
        watch.report(time.monotonic() - watch.start)
    except BaseException:
        watch.session.cancel()
        task.done.acquire(timeout=GRACE)
        raise
    finally:
        watch.finish()
    if task.error is not None:
        raise task.error
    return task.value
