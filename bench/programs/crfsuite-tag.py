"""Times PASSES passes of a saved CRFsuite model over sentences whose attributes are made already."""

import json
import sys
import time

import pycrfsuite

test_path, model_path, passes = sys.argv[1:]
sentences = [pycrfsuite.ItemSequence(json.loads(line)[0]) for line in open(test_path)]


def timed(action):
    started = time.process_time()
    action()
    return time.process_time() - started


def over_sentences(action):
    for sentence in sentences:
        action(sentence)


tagger = pycrfsuite.Tagger()
opening = timed(lambda: tagger.open(model_path))
# The binding copies a sentence before it tags it. That is not CRFsuite's work, so a bare copy is taken off.
times = [
    timed(lambda: over_sentences(tagger.tag)) - timed(lambda: over_sentences(pycrfsuite.ItemSequence))
    for _ in range(int(passes))
]
tags = [tagger.tag(sentence) for sentence in sentences]
print(json.dumps({"seconds": sum(times), "first": times[0], "opening": opening, "tags": tags}))
