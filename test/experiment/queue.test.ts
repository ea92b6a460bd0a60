import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import {
  blobImages,
  InputError,
  movingBorderData,
  phraseCorpus,
  planGrid,
  Random,
  stickFigures,
} from "../../src";
import { firstExamples, trainingOnly } from "../../src/data/dataset";
import { hashAttached } from "../../src/experiment/attached-data";
import { exactJson, parseExact } from "../../src/experiment/exact-json";
import { hidePasswords, parseAddress } from "../../src/experiment/queue/address";
import { decodeData, encodeData, encodedSize } from "../../src/experiment/queue/data-codec";
import { readOrder, readOutcome, writeOrder } from "../../src/experiment/queue/messages";
import { isSelfContained } from "../../src/workspace/self-contained";
import { startNode } from "../support/cli";
import { clusters } from "../support/examples";
import { repository, scratchFile } from "../support/files";

it("keeps through JSON every number, and the order of the keys", () => {
  const value = {
    z: [NaN, -0, 0, 0.1 + 0.2, 5e-324],
    a: { high: Infinity, low: -Infinity, none: undefined },
    m: "NaN",
  };
  const back = parseExact(exactJson(value));
  expect(back).toStrictEqual(value);
  expect(Object.keys(back)).toEqual(["z", "a", "m"]);
});

it("reads a queue's URL, and labels it without the user and password", () => {
  expect(parseAddress("rediss://ada:p%40ss%2F@[::1]:7000/3")).toEqual({
    label: "rediss://[::1]:7000/3",
    ...{ host: "::1", port: 7000, db: 3, username: "ada", password: "p@ss/", tls: {} },
  });
  vi.stubEnv("MARGINLAB_QUEUE_PASSWORD", "p%40");
  expect(parseAddress("rediss://queue.example")).toMatchObject({
    port: 6379,
    db: 0,
    password: "p%40",
    tls: { servername: "queue.example" },
  });
  expect(hidePasswords("unknown option '--queu=redis://ada:a b@c@host:1'")).toBe(
    "unknown option '--queu=redis://***@host:1'",
  );
});

it.each([
  "",
  "secret@host:6379",
  "http://:secret@host",
  "redis://",
  "redis://secret@host",
  "redis://:secret%@host",
  "redis://ada:secret/1@host",
  "redis://ada:12/secret@host",
  "redis://ada:12#secret@host",
  "redis://host?password=secret",
])("refuses the URL %j without quoting it", (url) => {
  expect(() => parseAddress(url)).toThrow(InputError);
  expect(() => parseAddress(url)).not.toThrow(/secret/);
});

const random = new Random(1);
const examples = () => ({ data: trainingOnly(clusters(1, { count: 9 })) });

it.each([
  ["examples", examples()],
  ["labellings of a graph", { data: movingBorderData(random, { vertices: 8, period: 3 }) }],
  ["sentences", { corpus: phraseCorpus(random, { train: 3, test: 2 }) }],
  ["masked images", { images: blobImages({ train: 2, test: 1 }, random) }],
  ["posed images", { images: stickFigures({ train: 2, test: 1 }, random) }],
])("encodes %s, and refuses them damaged or under another hash", (_kind, attached) => {
  const [bytes, hash] = [encodeData(attached), hashAttached(attached)];
  expect(bytes).toHaveLength(encodedSize(attached));
  expect(encodeData(decodeData(bytes, hash)).equals(bytes)).toBe(true);
  expect(() => decodeData(bytes, "0".repeat(64))).toThrow(/does not match its hash/);
  for (const length of [0, 3, 20, bytes.length - 1])
    expect(() => decodeData(bytes.subarray(0, length), hash)).toThrow(InputError);
});

it("sends neither the rows beyond a part, nor notes on its file", () => {
  const part = (count) => ({
    data: trainingOnly({ ...firstExamples(clusters(1, { count }), 3), notes: ["private.csv"] }),
  });
  expect(encodeData(part(900)).equals(encodeData(part(3)))).toBe(true);
  expect(encodeData(part(3)).includes("private")).toBe(false);
});

it.each([
  [/indices/, ({ rows }) => (rows.indices[1] = 6)],
  [/indices/, ({ rows }) => (rows.indices[0] = -1)],
  [/offsets/, ({ rows }) => (rows.offsets[1] = 1e6)],
  [/finite/, ({ rows }) => (rows.values[0] = NaN)],
  [/dimension/, ({ rows }) => (rows.dimension = 1e9)],
  [/label/, (train) => (train.labels = train.labels.subarray(1))],
  [/classes/, (train) => (train.classes = [1, 2, 3])],
])("refuses malformed examples although they match their hash: %s", (problem, damage) => {
  const attached = examples();
  damage(attached.data.train);
  expect(() => decodeData(encodeData(attached), hashAttached(attached))).toThrow(problem);
});

const [job] = planGrid(
  { protocol: "epochs", dataset: { name: "mnist", train: 9 }, learners: [{ label: "R", learner: "romma" }] },
  1,
);
const order = readOrder(writeOrder(job, "a".repeat(64)));
const withTrial = (change) => ({ ...order, trial: { ...order.trial, ...change } });

it("reads back the trial that was ordered", () => expect(order.trial).toEqual(job.trial));

it.each([
  [/Unknown protocol/, withTrial({ protocol: "constructor" })],
  [/Option epochs/, withTrial({ settings: { epochs: "many" } })],
  [/Unknown learner/, withTrial({ learner: "./learner.js" })],
  [/takes no labelled vectors/, withTrial({ learner: "share-theta" })],
  [/Unknown option "file"/, withTrial({ options: { file: "model.json" } })],
  [/options must be an object/, withTrial({ options: null })],
  [/Option seed/, withTrial({ seed: NaN })],
  [/Unknown data set/, withTrial({ dataset: { name: "../example.csv" } })],
  [/Unknown field of the data set "path"/, withTrial({ dataset: { name: "mnist", path: "example.csv" } })],
  [/Option train/, withTrial({ dataset: { name: "mnist", train: -1 } })],
  [/Option positive/, withTrial({ dataset: { name: "mnist", positive: ["8"] } })],
  [/Unknown field of the trial "factory"/, withTrial({ factory: "() => 1" })],
  [/no SHA-256/, { ...order, dataHash: "../data" }],
  [/library code other, and this worker has/, { ...order, code: "other" }],
])("refuses an order: %s", (problem, bad) => expect(() => readOrder(exactJson(bad))).toThrow(problem));

it.each([
  "{",
  "null",
  '{"result":{"measurements":[]}}',
  '{"result":{"measurements":{},"seconds":1}}',
  '{"result":{"measurements":[[1]],"seconds":1}}',
  '{"result":{"measurements":[],"seconds":1,"more":1}}',
])("takes the outcome %s for a failure", (text) => expect(readOutcome(text).failure).toMatch(/malformed/));

it("finds every bundled notebook self-contained, and none that could read a file by itself", () => {
  const folder = join(repository, "notebooks");
  const names = readdirSync(folder).filter((file) => file.endsWith(".ipynb"));
  expect(names.length).toBeGreaterThan(20);
  expect(
    names.filter((file) => !isSelfContained(JSON.parse(readFileSync(join(folder, file), "utf8")))),
  ).toEqual([]);
  for (const source of [
    'import { readFileSync } from "fs";',
    "import './mine'",
    'require("fs")',
    'await import("danfojs-node")',
    "await fetch(url)",
  ])
    expect(isSelfContained({ cells: [{ cell_type: "code", source }] })).toBe(false);
});

it.each([
  ["readDataset", "a.svm", "1 1:1\n-1 2:1\n"],
  ["readDataset", "a.csv", "x,label\n1,a\n2,b\n"],
  ["readConll", "a.conll", "a X\n"],
  ["readGraph", "a.edges", "1 2\n"],
])("remembers that %s has read %s, and loads no BullMQ", async (reader, name, content) => {
  const script = `const library = require("."), { hasReadOwnFile } = require("./dist/data/own-files");
    const before = hasReadOwnFile(), isLoaded = Object.keys(require.cache).some((id) => /node_modules.(bullmq|ioredis)/.test(id));
    library.${reader}(process.argv[1]).then(() => console.log(before, hasReadOwnFile(), isLoaded));`;
  const { stdout } = await startNode(["-e", script, scratchFile(name, content)], { cwd: repository })
    .finished;
  expect(stdout).toBe("false true false\n");
});
