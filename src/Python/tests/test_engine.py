"""The engine's process under threads, forks, interrupts and deaths."""
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import noise

import arselect
from arselect._engine import ENGINE

# Far longer than any test waits.
ENDLESS = {"ar": 0.5, "n": 5000, "replications": 10**8}


def next_value(seed):
    return arselect.forecast(noise(80, seed), 1)["value"].iloc[0]


def use(model):
    return model.forecast(2)["value"].to_list(), repr(model), engine_id()


def engine_id():
    arselect.equivalent(delta=0.5)
    return ENGINE.process.child.pid


def ends(process_id):
    """Whether a process ends. One that nobody has waited for is a zombie, in state Z."""
    for _ in range(600):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(process_id)], capture_output=True, text=True).stdout
        if state.strip()[:1] in ("", "Z"):
            return True
        time.sleep(0.05)
    return False


def soon(*signalled):
    threading.Timer(0.5, os.kill, signalled).start()


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(next_value, range(200))) == [next_value(seed) for seed in range(200)]


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_child_starts_its_own_engine_and_takes_pickled_models(method):
    models = [arselect.fit(noise(80, seed), auto=seed % 2 == 0) for seed in range(4)]
    own = engine_id()
    with multiprocessing.get_context(method).Pool(2) as pool:
        results = pool.map(use, models)
    assert [result[:2] for result in results] == [use(model)[:2] for model in models]
    assert engine_id() == own
    assert all(result[2] != own and ends(result[2]) for result in results)


def test_a_fork_during_another_threads_call_disturbs_neither():
    own = engine_id()
    with ThreadPoolExecutor(1) as threads:
        long_call = threads.submit(arselect.simulate, **ENDLESS)
        time.sleep(0.3)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            value = pool.apply_async(next_value, [1]).get(60)
        was_running = not long_call.done()
        os.kill(own, signal.SIGKILL)
    assert was_running and value == next_value(1)


def test_an_interrupt_stops_a_long_call_and_the_next_one_works():
    expected, own = next_value(1), engine_id()

    # A shell's background job starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    soon(os.getpid(), signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        arselect.simulate(**ENDLESS)
    assert ends(own) and next_value(1) == expected


def test_a_death_fails_that_call_alone():
    model = arselect.fit(noise(80))
    expected = model.forecast()
    soon(engine_id(), signal.SIGKILL)
    with pytest.raises(arselect.EngineError, match="signal 9"):
        arselect.simulate(**ENDLESS)
    assert model.forecast().equals(expected)

    idle = engine_id()
    os.kill(idle, signal.SIGKILL)
    os.waitid(os.P_PID, idle, os.WEXITED | os.WNOWAIT)
    assert model.forecast().equals(expected)


def test_a_missing_engine_is_named(monkeypatch):
    ENGINE.stop()
    monkeypatch.setenv("ARSELECT_ENGINE", "/nowhere/arselect")
    with pytest.raises(arselect.EngineError, match="/nowhere/arselect"):
        next_value(1)


@pytest.mark.parametrize("then", ["pass", "os._exit(0)", f"arselect.simulate(**{ENDLESS})"])
def test_the_engine_does_not_outlive_its_host(then):
    script = f"import os, arselect; arselect.equivalent(delta=0.5); print(arselect._engine.ENGINE.process.child.pid); {then}"
    with subprocess.Popen([sys.executable, "-uc", script], stdout=subprocess.PIPE) as host:
        engine = int(host.stdout.readline())
        time.sleep(0.3)
        host.kill()
        assert ends(engine)
