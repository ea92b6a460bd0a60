"""A LIBSVM file as marginlab reads it: column i is index i, and the bias is a last feature of 1."""

import numpy
from scipy import sparse
from sklearn.datasets import load_svmlight_file


def read(path, bias):
    rows, labels = load_svmlight_file(path, zero_based=True)
    if bias:
        rows = sparse.hstack([rows, numpy.ones((rows.shape[0], 1))], format="csr")
    rows.indices, rows.indptr = rows.indices.astype(numpy.int32), rows.indptr.astype(numpy.int32)
    return rows, labels
