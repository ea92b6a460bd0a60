export { DataFrame } from "danfojs-node";
export type { ClaimsFile } from "./claims-file";
export {
  decisionBoundaries,
  type Boundary,
  type BoundaryOptions,
  type BoundaryPanel,
} from "./figures/boundaries";
export type { ChartOptions, CurveOptions } from "./figures/charts";
export { graphMaps, type GraphMapOptions } from "./figures/graph-maps";
export { plane, type PlaneOptions, type Point } from "./figures/plane";
export {
  segmentationMaps,
  type SegmentationMapOptions,
  type SegmentationPanel,
} from "./figures/segmentation-maps";
export { smallMultiples } from "./figures/small-multiples";
export { plainText, type Figure } from "./figures/theme";
export { rowsOf, summarise, toFrame, valuesOf, where, type Cell, type Entry, type Tabular } from "./frames";
export { paper, Paper, type PaperOptions } from "./paper";
export type { Profile } from "./run-request";
export type { ProfileSettings } from "./settings";
export type { NotebookCorpus, NotebookData, NotebookGraph, NotebookImages } from "./stand-ins";
export type { ShowOptions, TableOptions } from "./tables";
