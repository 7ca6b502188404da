"""One timed run of a Python contender: worker.py TOOL TASK REQUEST, the last two as JSON."""
import gc
import importlib
import json
import re
import resource
import sys
import time
from pathlib import Path


def peak_memory() -> int:
    # On Linux, ru_maxrss starts from the parent's peak, and VmHWM does not.
    status = Path("/proc/self/status")
    if status.exists():
        return 1024 * int(re.search(r"VmHWM:\s*(\d+)", status.read_text())[1])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


side = importlib.import_module(f"with_{sys.argv[1]}")
task, request = json.loads(sys.argv[2]), json.loads(sys.argv[3])
side.answer(task, side.prepare(task, request["rehearsal"])())
work = side.prepare(task, request["inputs"])
gc.collect()
print("start", flush=True)
start = time.perf_counter()
result = work()
cost = {"seconds": time.perf_counter() - start, "peakBytes": peak_memory()}
print("stop", flush=True)
Path(request["output"]).write_text(json.dumps({**cost, "answer": side.answer(task, result)}))
