/** Sizes beyond which input is refused before any memory is spent on it. docs/limits.md explains each. */
export const LIMITS = {
  dimension: 50_000_000,
  classes: 10_000,
  /** Decoding a token costs their square. */
  tags: 1_000,
  /** Words in a sentence to parse. Time and memory grow with their square. */
  parsedWords: 2_000,
  /** Numbers in one model: dimension × classes for linear weights. 4 GB of doubles. */
  weights: 500_000_000,
  /** Features under a full covariance matrix, which is then 288 MB. */
  fullCovariance: 6_000,
  /** Cluster specialists in one ensemble, at 8 to 16 bytes each. */
  specialists: 100_000_000,
  /** Marginals that a solver of conditional random fields stores. 4 GB of doubles. */
  marginals: 500_000_000,
  /** Scores of an output space under the pseudo-inverse estimator. A round costs their cube. */
  pseudoInverse: 1_024,
  /** Rounds for which an output learner may be set to wait for feedback. */
  delay: 1_000_000,
  lineBytes: 64 * 2 ** 20,
  unpackedBytes: 16 * 2 ** 30,
  /** The attached data of one sweep that a queue's Redis holds at a time, and so also one data set. */
  queuedBytes: 2 ** 30,
  /** Non-zero values in one data set, or cells in one table. */
  entries: 1_000_000_000,
  /** Different categories or words in one column. */
  distinctTexts: 10_000_000,
} as const;
