"""Times scikit-learn's reader on a LIBSVM file."""

import json
import sys
import time

import sklearn
from sklearn.datasets import load_svmlight_file

started = time.perf_counter()
count = load_svmlight_file(sys.argv[1])[0].shape[0]
print(json.dumps({"seconds": time.perf_counter() - started, "count": count, "version": sklearn.__version__}))
