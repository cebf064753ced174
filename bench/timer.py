"""Answers each line {statement, setup, calls} with the seconds that those calls take."""

import functools
import json
import sys
import timeit

import numpy as np
from scipy import signal


@functools.cache
def timer(statement, setup):
    names = {"np": np, "signal": signal}
    exec(setup, names)
    return timeit.Timer(statement, globals=names)


for line in sys.stdin:
    request = json.loads(line)
    print(timer(request["statement"], request["setup"]).timeit(request["calls"]), flush=True)
