"""How the interpreter ends: with work that was given up still running, or by a signal."""

import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

GIVE_UP = """
import gbmod
try:
    gbmod.{call}
except TimeoutError:
    print("given up")
"""


def run(script):
    result = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=60
    )
    return result.returncode, result.stdout, result.stderr


class Exit(unittest.TestCase):
    def test_a_step_that_is_still_running(self):
        # The first is one long call into FLINT, and the second has threads of its own.
        for call in ("basis('(w + x + y + z + 1)^120'", "basis(gbmod.generate('cyclic', 11)"):
            script = GIVE_UP.format(call=call + ", timeout=0.05)")
            self.assertEqual(run(script), (0, "given up\n", ""))

    def test_a_step_that_ends_while_python_does(self):
        # The main thread keeps the GIL into its exit, so that the other one is waiting for it.
        script = """
import sys, threading, time, gbmod
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
def work():
    while True:
        gbmod.basis("3*x - 1, 2*y^2 - x", monic=True)[1].terms()
for _ in range(3):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.1)
sys.slow = Slow()
sys.setswitchinterval(5)
sum(range(10**6))
"""
        for _ in range(3):
            self.assertEqual(run(script), (0, "", ""))

    def test_calls_at_the_exit(self):
        script = """
import atexit, os
def last():
    os.write(1, str(gbmod.basis("2*x - 2")[0]).encode())
atexit.register(last)
import gbmod
class Late:
    def __del__(self, write=os.write, basis=gbmod.basis):
        write(1, str(basis("2*y")[0]).encode())
late = Late()
"""
        for earlier in ("", "gbmod.basis('x')"):
            self.assertEqual(run(script + earlier), (0, "x - 1y", ""))

    def test_a_killed_process_leaves_no_part(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for number in (signal.SIGTERM, signal.SIGKILL):
            script = f"""
import os, gbmod
gbmod.basis(gbmod.generate("cyclic", 11), output={str(folder / "out")!r},
            progress=lambda _: os.kill(os.getpid(), {number.value}))
"""
            self.assertEqual((run(script)[0], list(folder.iterdir())), (-number, []))
