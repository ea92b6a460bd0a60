"""Ten epochs of CRFsuite's averaged perceptron, on a file with one [attribute lists, labels] a line."""

import json
import re
import sys
import time

import pycrfsuite

train_path, test_path, model_path, features = sys.argv[1:]
result = {}


class Trainer(pycrfsuite.Trainer):
    def message(self, text):
        if found := re.match(r"Number of features: (\d+)", text):
            result["features"] = int(found[1])
        # Only the epochs are charged: not making the features, nor storing the model.
        if text.startswith("Averaged perceptron"):
            self.started = time.process_time()
        if text.startswith("Loss:"):
            result["seconds"] = time.process_time() - self.started


trainer = Trainer("ap")
for line in open(train_path):
    trainer.append(*json.loads(line))
is_full = features == "all"
trainer.set_params(
    {"feature.possible_states": is_full, "feature.possible_transitions": is_full, "max_iterations": 10, "epsilon": 0}
)
trainer.train(model_path)

tagger = pycrfsuite.Tagger()
tagger.open(model_path)
print(json.dumps({**result, "tags": [tagger.tag(json.loads(line)[0]) for line in open(test_path)]}))
