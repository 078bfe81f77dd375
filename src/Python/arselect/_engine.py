"""The engine's process. Each Python process starts its own on first use, and its threads take turns."""
from __future__ import annotations

import atexit
import os
import subprocess
import sys
import threading
from io import FileIO
from pathlib import Path
from typing import cast

from . import _wire
from ._errors import EngineError

# Pieces up to this size are sent in one write.
_SMALL = 1 << 16


def executable() -> str:
    """The engine that the package carries, unless ARSELECT_ENGINE names another."""
    own = Path(__file__).with_name("bin") / ("arselect.exe" if sys.platform == "win32" else "arselect")
    return os.environ.get("ARSELECT_ENGINE") or str(own)


class _Process:
    """One run of the engine. Its pipes have no buffers, which a forked child could flush or find locked."""

    def __init__(self) -> None:
        try:
            # In a session of its own, the engine does not get the Ctrl-C that is meant for an idle prompt.
            self.child = subprocess.Popen(
                [executable(), "serve", "python"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                bufsize=0,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
                env={**os.environ, "ARSELECT_HOST": str(os.getpid())},
            )
        except OSError as error:
            raise EngineError(f"ArSelect's engine could not be started: {error}. Install the package again.") from None
        self._pipes = cast("tuple[FileIO, FileIO, FileIO]", (self.child.stdin, self.child.stdout, self.child.stderr))

    def exchange(self, request: list[_wire.Piece]) -> bytearray:
        for piece in [b"".join(request)] if sum(map(len, request)) <= _SMALL else request:
            rest = memoryview(piece)
            while rest:
                rest = rest[self._pipes[0].write(rest):]
        return self._read(int.from_bytes(self._read(8), "little"))

    def last_words(self) -> str:
        """How the engine ended, once it has closed its pipes."""
        self.child.kill()
        code = self.child.wait()
        said = self._pipes[2].read().decode(errors="replace").strip().partition("\n")[0]
        return (f"signal {-code}" if code < 0 else f"exit code {code}") + (f": {said}" if said else "")

    def stop(self) -> None:
        self.child.kill()
        self.child.wait()
        self.disown()

    def disown(self) -> None:
        """Lets go of the engine without ending it, as a forked child must with its parent's."""
        self.child.returncode = 0
        for pipe in self._pipes:
            pipe.close()

    def _read(self, count: int) -> bytearray:
        content = bytearray(count)
        rest = memoryview(content)
        while rest:
            done = self._pipes[1].readinto(rest)
            if not done:
                raise BrokenPipeError
            rest = rest[done:]
        return content


class _Engine:
    def __init__(self) -> None:
        self.process: _Process | None = None
        self._calling = threading.Lock()

        # A fork waits for this, so that no child inherits pipes that it does not know of.
        self.starting = threading.Lock()

    def ask(self, request: _wire.Message) -> _wire.Message:
        pieces = list(_wire.pieces(request))
        with self._calling:
            process = self._running()
            try:
                content = process.exchange(pieces)
            except OSError:
                how = process.last_words()
                self.stop()
                raise EngineError(
                    f"ArSelect's engine ended during the call ({how}). If it ran out of memory, use less data at once. "
                    "The next call starts a new engine."
                ) from None
            except BaseException:
                # Ctrl-C, as a rule. Ending the engine stops any work at once, and leaves no half-read reply.
                self.stop()
                raise
        reply: _wire.Message = _wire.Reader(content).value()
        return reply

    def stop(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            process.stop()

    def after_fork(self) -> None:
        if self.process is not None:
            self.process.disown()
        self.process = None
        self._calling = threading.Lock()
        self.starting.release()

    def _running(self) -> _Process:
        if self.process is None or self.process.child.poll() is not None:
            self.stop()
            with self.starting:
                self.process = _Process()
        return self.process


ENGINE = _Engine()
atexit.register(ENGINE.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=ENGINE.starting.acquire, after_in_parent=ENGINE.starting.release, after_in_child=ENGINE.after_fork
    )
