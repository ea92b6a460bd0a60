"""Does a job of cases/linear-svm.mjs with LIBLINEAR's solver 3: brackets the optimum, finds the loosest stops, or times them.

It calls the system's shared library on rows that are already in its own form, so only `train` is charged.
"""

import ctypes
import ctypes.util
import json
import re
import sys
import time
from ctypes import POINTER, byref, c_double, c_int, c_void_p

import libsvm_file
import numpy

HINGE_DUAL = 3


class Problem(ctypes.Structure):
    _fields_ = [("l", c_int), ("n", c_int), ("y", c_void_p), ("x", c_void_p), ("bias", c_double)]


class Parameter(ctypes.Structure):
    # Versions differ in what stands between C and regularize_bias, but all of it may be zero.
    _fields_ = [
        ("solver_type", c_int),
        ("eps", c_double),
        ("C", c_double),
        ("unused", c_double * 6),
        ("regularize_bias", c_int),
        ("later", c_double * 4),
    ]


job = json.loads(sys.argv[1])
rows, labels = libsvm_file.read(job["path"], bias=False)
count, dimension = rows.shape

# Each row is its (index, value) pairs, and then an index of -1.
nodes = numpy.full(rows.nnz + count, -1, numpy.dtype([("index", "i4"), ("value", "f8")], align=True))
places = numpy.arange(rows.nnz) + numpy.repeat(numpy.arange(count), numpy.diff(rows.indptr))
nodes["index"][places], nodes["value"][places] = rows.indices, rows.data
del places
starts = nodes.ctypes.data + nodes.itemsize * (rows.indptr[:-1] + numpy.arange(count))
problem = Problem(count, dimension - 1, labels.ctypes.data, starts.ctypes.data, -1)

library = ctypes.CDLL(ctypes.util.find_library("linear"))
library.train.restype = c_void_p
library.get_decfun_coef.restype = c_double
library.get_decfun_coef.argtypes = [c_void_p, c_int, c_int]
library.get_labels.argtypes = [c_void_p, POINTER(c_int)]
printed = []
listener = ctypes.CFUNCTYPE(None, ctypes.c_char_p)(printed.append)
library.set_print_string_function(listener)


def fit(seed, tolerance):
    """Gives the seconds, and the objective that the weights reach."""
    ctypes.CDLL(None).srand(seed)
    started = time.process_time()
    model = library.train(byref(problem), byref(Parameter(HINGE_DUAL, tolerance, job["C"], regularize_bias=1)))
    seconds = time.process_time() - started
    classes = (c_int * 2)()
    library.get_labels(model, classes)
    weights = numpy.array([0] + [library.get_decfun_coef(model, j, list(classes).index(1)) for j in range(1, dimension)])
    library.free_and_destroy_model(byref(c_void_p(model)))
    return seconds, weights @ weights / 2 + job["C"] * numpy.maximum(0, 1 - labels * (rows @ weights)).sum()


def loosest(seed, tolerances, target, **_):
    return next((tolerance for tolerance in tolerances if fit(seed, tolerance)[1] <= target), None)


if "bracket" in job:
    _, upper = fit(1, 1e-3)
    result = {"lower": -float(re.search(rb"Objective value = (\S+)", b"".join(printed))[1]), "upper": upper}
elif "search" in job:
    result = {"stops": [{"seed": seed, "tolerance": loosest(seed, **job["search"])} for seed in job["search"]["seeds"]]}
else:
    first, _ = fit(**job["stops"][0])
    times, objectives = zip(*(fit(**stop) for stop in job["stops"]))
    result = {"first": first, "times": times, "objectives": objectives}
print(json.dumps(result))
