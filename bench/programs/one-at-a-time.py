"""Times River's `predict_one` and then `learn_one` on each example of a file, for each of STREAMS new models."""

import json
import sys
import time

import libsvm_file
from river.linear_model import PAClassifier

rows, labels = libsvm_file.read(sys.argv[1], bias=True)
indices, values, offsets = rows.indices.tolist(), rows.data.tolist(), rows.indptr.tolist()
examples = [
    (dict(zip(indices[start:end], values[start:end])), label > 0)
    for start, end, label in zip(offsets, offsets[1:], labels.tolist())
]


def count_mistakes(model):
    mistakes = 0
    for x, y in examples:
        mistakes += model.predict_one(x) != y
        model.learn_one(x, y)
    return mistakes


times = []
for _ in range(int(sys.argv[2])):
    started = time.process_time()
    mistakes = count_mistakes(PAClassifier(C=1.0, mode=1, learn_intercept=False))
    times.append(time.process_time() - started)
print(json.dumps({"times": times, "loss": 100 * mistakes / len(examples)}))
