// What a thread of `marginlab worker` runs. The main thread stays free to renew the locks.
import { hashFiles } from "../../data/catalogue";
import { filesOf } from "../../data/load";
import { MissingDataError } from "../../data/store";
import type { AttachedData } from "../attached-data";
import { runTrial } from "../trial";
import { outcomeOf, type Outcome } from "../worker";
import { decodeData } from "./data-codec";
import type { Order } from "./messages";

export interface ThreadTask {
  readonly order: Order;
  /** The encoding of attached data. */
  readonly bytes?: Uint8Array;
}

const catalogueHashes = new Map<string, string>();
/** Only the latest is kept, as in `loadDataset`. */
let latest: { hash: string; attached: AttachedData } | undefined;

/** The loaders check each file against the catalogue, so equal hashes here mean equal data. */
function checkCatalogue({ trial, dataHash }: Order): void {
  const { name } = trial.dataset;
  const own = catalogueHashes.get(name) ?? hashFiles(filesOf(name));
  catalogueHashes.set(name, own);
  if (own === dataHash) return;
  throw new Error(
    `Its catalogue gives ${name} the hash ${own.slice(0, 12)}, and the sweep's ${dataHash.slice(0, 12)}. ` +
      "Use the same catalogue on both.",
  );
}

/** What any machine would find is an outcome. What is this machine's fault is thrown, and tried again. */
export async function runOrder({ order, bytes }: ThreadTask): Promise<Outcome> {
  const { trial, dataHash: hash } = order;
  if (!bytes) checkCatalogue(order);
  else if (latest?.hash !== hash) latest = { hash, attached: decodeData(bytes, hash) };
  return outcomeOf(
    runTrial(trial, bytes && latest?.attached).catch((error: unknown) => {
      throw error instanceof MissingDataError ? new Error(error.message) : error;
    }),
  );
}
