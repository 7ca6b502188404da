"""Runs cells in Deno's Jupyter kernel, and prints what each one displays."""

import json
import sys

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager

deno, cells = sys.argv[1], json.load(sys.stdin)
manager = KernelManager()
manager._kernel_spec = KernelSpec(argv=[deno, "jupyter", "--kernel", "--conn", "{connection_file}"])
manager.start_kernel(stdout=sys.stderr)
client = manager.client()
client.start_channels()
try:
    client.wait_for_ready(60)
    shown = []
    for cell in cells:
        messages = []
        client.execute_interactive(cell, timeout=60, output_hook=messages.append)
        contents = [one["content"] for one in messages]
        shown.append([one.get("data", one) for one in contents if "data" in one or "evalue" in one])
    json.dump(shown, sys.stdout)
finally:
    manager.shutdown_kernel(now=True)
