"""Times FITS fits of scikit-learn's perceptron or PA-I, each with its own seed."""

import json
import sys
import time

import libsvm_file
import numpy
import sklearn
from sklearn.linear_model import SGDClassifier

RULES = {
    "perceptron": {"loss": "perceptron", "learning_rate": "constant"},
    "passive-aggressive": {"loss": "hinge", "learning_rate": "pa1"},
}
path, name, epochs, fits, orders_path = sys.argv[1:]
rows, labels = libsvm_file.read(path, bias=True)
# Our rows were checked when they were read, so its checks are turned off too.
sklearn.set_config(assume_finite=True, skip_parameter_validation=True)


def create(**order):
    settings = {"penalty": None, "eta0": 1.0, "fit_intercept": False, "max_iter": int(epochs), "tol": None}
    return SGDClassifier(**RULES[name], **settings, **order)


times = []
for seed in range(1, int(fits) + 1):
    started = time.process_time()
    create(random_state=seed).fit(rows, labels)
    times.append(time.process_time() - started)

# In slices, so that this check does not raise the peak memory.
model = create(shuffle=False)
orders = open(orders_path, "rb")
while len(order := numpy.fromfile(orders, numpy.int32, 20_000)) > 0:
    model.partial_fit(rows[order], labels[order], classes=[-1, 1])
loss = 100 * float(((model.decision_function(rows) >= 0) != (labels > 0)).mean())
print(json.dumps({"times": times, "loss": loss, "weights": model.coef_[0].tolist()}))
