import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../installation";

/** The exports of assembly/kernels.ts. Arguments that are not counts or factors are byte addresses. */
export interface Routines {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  byteProducts(tile: number, queries: number, count: number, out: number): void;
  doubleProducts(half: number, queries: number, count: number, out: number): void;
  polynomial(values: number, count: number, factor: number, offset: number, degree: number): void;
  addRow(sums: number, count: number, row: number, weight: number): void;
  addFourRows(sums: number, count: number, ...rowsAndWeights: number[]): void;
  sumRows(table: number, width: number, starts: number, rows: number, ...countOutAndStride: number[]): void;
  maxForward(scores: number, count: number, labels: number, ...strideAndPairs: number[]): void;
  traceBack(scores: number, count: number, labels: number, ...stridePairsAndPath: number[]): number;
  addToRows(
    table: number,
    width: number,
    starts: number,
    rows: number,
    ...countValuesAndFactor: number[]
  ): void;
  clearRows(table: number, width: number, rows: number, count: number): void;
  exponentiate(values: number, count: number): void;
  mixRows(out: number, factors: number, factorStep: number, ...rowsCountAndStride: number[]): void;
  pairSums(
    out: number,
    table: number,
    before: number,
    after: number,
    ...countLabelsAndStride: number[]
  ): void;
  entropySums(origin: number, direction: number, count: number, ...stepConstantsAndOut: number[]): void;
  laplacianStep(vertexCount: number, ...arraysFactorAndShift: number[]): void;
  marginSteps(order: number, count: number, table: number, ...columnsBiasTotalsAndRule: number[]): number;
  coordinateSteps(order: number, from: number, to: number, ...arraysPassAndC: number[]): void;
  hingeLoss(from: number, to: number, table: number, ...columnsFactorAndTotal: number[]): number;
  scanOneHot(at: number, end: number, columns: number, ...outputsAndLimits: number[]): number;
  addOuterRows(row: number, count: number, terms: number, termCount: number): void;
  uniformRows(state: number, blocks: number, width: number, ...wordsSumsAndProducts: number[]): void;
}

// TypeScript declares WebAssembly only in its DOM library.
declare const WebAssembly:
  | {
      validate(bytes: Uint8Array): boolean;
      Module: new (bytes: Uint8Array) => object;
      Instance: new (module: object) => { exports: Routines };
    }
  | undefined;

let compiled: object | null | undefined;

/** A fresh instance with its own memory, or undefined where SIMD is missing or turned off. */
export function instantiateRoutines(): Routines | undefined {
  if (typeof WebAssembly === "undefined" || process.env.MARGINLAB_SIMD === "0") return undefined;
  if (compiled === undefined) {
    const bytes = readFileSync(join(packageRoot, "dist", "math", "kernels.wasm"));
    compiled = WebAssembly.validate(bytes) ? new WebAssembly.Module(bytes) : null;
  }
  try {
    return compiled ? new WebAssembly.Instance(compiled).exports : undefined;
  } catch (error) {
    // An instance reserves gigabytes of address space, which `ulimit -v` on a cluster can forbid.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
