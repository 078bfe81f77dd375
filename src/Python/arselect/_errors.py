"""What the package raises."""


class ArSelectError(ValueError):
    """The data or the options were refused. The message names the cause and the remedy."""


class EngineError(RuntimeError):
    """The engine's process could not be started, or ended during a call. The next call starts a new one."""


class ArSelectWarning(UserWarning):
    """There is a result, and a reason to doubt it."""
