"""The ends of threads and of the interpreter, each in a process of its own."""

import ctypes
import os
import signal
import subprocess
import sys
import textwrap

import pytest

pytestmark = pytest.mark.usefixtures("program")

PRELUDE = """
import os, signal, sys, threading, time
import disccover

def in_background(call):
    threading.Thread(target=call, daemon=True).start()

def read_pipe():
    "A call that nothing cancels. Opening the pipe to write waits until it has begun."
    disccover.verify("pipe")

class AtFinalisation:
    def __init__(self, call):
        self.call = call
    def __del__(self, sleep=time.sleep, finalising=sys.is_finalizing, write=os.write):
        self.call()
        sleep(0.3)  # Lets other threads ask for the GIL.
        write(1, b"finalised" if finalising() else b"too early")

def at_finalisation(call):
    # The frames of daemon threads keep this module's globals alive.
    sys.modules["last"] = AtFinalisation(call)
"""


def run(script, prelude=PRELUDE):
    os.mkfifo("pipe")
    result = subprocess.run([sys.executable, "-c", prelude + textwrap.dedent(script)], capture_output=True, text=True,
                            timeout=120)
    return result.returncode, result.stdout, result.stderr


@pytest.mark.parametrize("script", [
    pytest.param("""
        in_background(read_pipe)
        os.open("pipe", os.O_WRONLY)
        at_finalisation(int)
    """, id="never ends"),
    pytest.param("""
        in_background(read_pipe)
        at_finalisation(lambda end=os.open("pipe", os.O_WRONLY), close=os.close: close(end))
    """, id="raises during finalisation"),
    pytest.param("""
        in_background(lambda: disccover.cover("pipe", 1, time_limit=3600))
        with open("pipe", "w") as pipe:
            pipe.write("POLYGON((0 0,12 0,12 12,0 12,0 0))")
        at_finalisation(int)
    """, id="searches"),
    pytest.param("""
        begun = threading.Semaphore(0)
        def repeat():
            while disccover.cover("rect:5,1", "sqrt(2)", "lattice"):
                begun.release()
        for _ in range(3):
            in_background(repeat)
            begun.acquire()
        at_finalisation(int)
    """, id="returns during finalisation"),
    pytest.param("""
        shrinking, cases = threading.Event(), ["square:1", "square:2"]
        def claim(region):
            if cases:
                return cases.pop(0) == "square:1"
            shrinking.set()
            while True:
                time.sleep(0.01)
        in_background(lambda: disccover.sweep("square:1..2", claim))
        shrinking.wait()
        at_finalisation(int)
    """, id="calls back"),
])
def test_a_daemon_thread_in_a_call_does_not_spoil_the_exit(script):
    assert run(textwrap.dedent(script) + "sys.exit(7)") == (7, "finalised", "")


@pytest.mark.parametrize("caught", [False, True])
def test_a_call_that_cannot_be_cancelled_does_not_hold_up_the_exit_after_ctrl_c(caught):
    status, output, errors = run(f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        in_background(lambda: (os.open("pipe", os.O_WRONLY), os.kill(os.getpid(), signal.SIGINT)))
        try:
            read_pipe()
        except {"KeyboardInterrupt" if caught else "()"}:
            print(disccover.cover("rect:5,1", 1, "lattice").count)
    """)
    expected = (0, "3\n", []) if caught else (-signal.SIGINT, "", ["KeyboardInterrupt"])
    assert (status, output, errors.splitlines()[-1:]) == expected


@pytest.mark.parametrize("before", ["", "count()"])
def test_calls_work_from_atexit(before):
    assert run(f"""
        import atexit
        def count():
            import disccover
            return disccover.cover("rect:5,1", 1, "lattice").count
        {before}
        atexit.register(lambda: print(count()))
    """, prelude="") == (0, "3\n", "")


def test_calls_work_during_finalisation():
    assert run("""
        disccover.grid(1)
        at_finalisation(lambda: os.write(1, b"%d " % disccover.cover("rect:5,1", 1, "lattice").count))
    """) == (0, "3 finalised", "")


@pytest.mark.skipif(not hasattr(ctypes.CDLL(None), "mallinfo2"), reason="this needs glibc's count of bytes")
def test_a_thread_leaves_no_memory_behind_and_its_results_stay_valid():
    status, output, errors = run("""
        import ctypes
        class Info(ctypes.Structure):
            _fields_ = [("counts", ctypes.c_size_t * 10)]
        info = ctypes.CDLL(None).mallinfo2
        info.restype = Info

        def bytes_after(threads):
            for _ in range(threads):
                found = []
                thread = threading.Thread(target=lambda: found.extend([
                    disccover.cover("rect:5,1", "sqrt(2)+1e-40", "lattice"), disccover.bounds("disc:3", 1)]))
                thread.start()
                thread.join()
                while os.path.exists(f"/proc/self/task/{thread.native_id}"):  # `join` returns sooner.
                    time.sleep(0.001)
                assert disccover.verify(found[0])
            counts = info().counts
            return counts[4] + counts[7]  # Mapped, and in use on the heap.

        before = bytes_after(10)
        print((bytes_after(40) - before) // 40)
    """)
    assert (status, errors) == (0, "") and int(output) < 10_000


def test_a_process_forked_after_a_threaded_call_answers():
    assert run("""
        def count():
            return disccover.radius("square:1", 12, threads=2, time_limit=0.2).count
        count()
        if os.fork() == 0:
            signal.alarm(60)
            print(count(), flush=True)
            os._exit(0)
        print(os.wait()[1])
    """)[:2] == (0, "12\n0\n")
