import { sha256 } from "../../hash";
import { versionOf } from "../../installation";
import { hashLibrary } from "../result-cache";

/** What a worker must share with a submitter to give the same bytes, and the versions that help to explain it. */
export interface Build {
  readonly code: string;
  readonly arithmetic: string;
  readonly version: string;
  readonly node: string;
}

/** JavaScript leaves the last bit of these functions to the engine, so they are tried on many arguments. */
function hashArithmetic(): string {
  const { exp, expm1, log, log1p, log2, log10, sin, cos, tanh, cbrt } = Math;
  const power = (x: number): number => x ** (x - 7);
  const values = [exp, expm1, log, log1p, log2, log10, sin, cos, tanh, cbrt, power].flatMap((f) =>
    Array.from({ length: 2000 }, (_, i) => f((i + 1) / 97)),
  );
  return sha256(new Uint8Array(Float64Array.from(values).buffer));
}

let own: Build | undefined;

export function ownBuild(): Build {
  return (own ??= {
    code: hashLibrary().slice(0, 16),
    arithmetic: hashArithmetic().slice(0, 8),
    version: versionOf("marginlab"),
    node: `${process.versions.node} on ${process.arch}`,
  });
}

/** Each build has a BullMQ queue of its own, so a worker never holds, delays or fails another build's trial. */
export function queueNameOf({ code, arithmetic }: Build): string {
  return `${code}-${arithmetic}`;
}

/** Why the two cannot work together, with the remedy; undefined if they can. */
export function mismatchOf(worker: Build, sweep: Build): string | undefined {
  if (worker.code !== sweep.code) {
    return (
      `the worker has different library code (marginlab ${worker.version}, code ${worker.code}) from the sweep ` +
      `(marginlab ${sweep.version}, code ${sweep.code}). Install the same build on both.`
    );
  }
  if (worker.arithmetic === sweep.arithmetic) return undefined;
  return (
    `the worker's Node (${worker.node}) rounds differently from the sweep's (${sweep.node}). ` +
    "Use one Node version and one processor family for both."
  );
}
