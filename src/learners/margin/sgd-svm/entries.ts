import { entry, type LearnerEntry } from "../../registry-entry";
import { DualCoordinateDescent, Pegasos, ProximalCoordinateDescent, SgdM, SgdR, SgdS } from ".";

const paper = "sgd-svm";
// The epochs that SGD needs grow in proportion to C, so its grid stops short of the dual solver's.
const sgd = { paper, tuning: { C: [0.001, 0.01, 0.1, 1] } };

export const sgdSvmEntries: LearnerEntry[] = [
  entry("pegasos", Pegasos, {
    paper,
    summary: "Stochastic subgradient descent on the SVM objective, with a projection.",
    tuning: { lambda: [1e-5, 1e-4, 1e-3, 1e-2] },
  }),
  entry("sgd-r", SgdR, {
    ...sgd,
    summary: "The linear SVM by a perceptron with a growing threshold, on random examples.",
  }),
  entry("sgd-s", SgdS, {
    ...sgd,
    summary: "The linear SVM by SGD in complete epochs, which stops at a proven accuracy.",
  }),
  entry("sgd-m", SgdM, {
    ...sgd,
    summary: "SGD-s with several steps for the price of one product.",
  }),
  entry("dual-coordinate-descent", DualCoordinateDescent, {
    paper,
    summary: "The linear SVM by one dual variable at a time, with shrinking, as in LIBLINEAR.",
    tuning: { C: [0.01, 0.1, 1, 10] },
  }),
  entry("proximal-coordinate-descent", ProximalCoordinateDescent, {
    paper,
    summary: "The linear SVM to a proven accuracy in few epochs, by dual steps around a moving centre.",
    tuning: { C: [0.01, 0.1, 1, 10] },
  }),
];
