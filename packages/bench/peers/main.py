"""Times the Python tools on one workload, and prints their seconds and NumPy's answer as JSON."""

import argparse
import contextlib
import json
import sys
import time
import warnings

import numpy as np

import workloads


def fastest(job):
    """The best of several runs, by the same rule as src/measure.ts."""
    times = []
    while sum(times) < (10 if len(times) < 4 else 4) and len(times) < 100:
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


def thin(values):
    flat = np.ravel(values)
    return flat[:: flat.size // 499 + 1].tolist()


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("workload")
parser.add_argument("input", help="the .npz file that holds the workload's arrays")
parser.add_argument("--only", help="time this peer alone")
parser.add_argument("--skip", nargs="*", default=[], help="peers to leave out")
options = parser.parse_args()

warnings.filterwarnings("ignore")
define = getattr(workloads, options.workload.replace("-", "_"))
answer, peers = define(**np.load(options.input))
seconds = {}
for peer in peers:
    if peer.__name__ in options.skip or options.only not in (None, peer.__name__):
        continue
    try:
        with contextlib.redirect_stdout(sys.stderr):
            seconds[peer.__name__] = fastest(peer)
    except ImportError:
        pass
print(json.dumps({"seconds": seconds, "answer": [thin(array) for array in answer()]}))
