import { execFile } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { commandIn, initWorkspace } from "../../src/workspace/init";
import { marginlab, startCli } from "../support/cli";
import { contentsOf, repository, scratchFile, scratchFolder } from "../support/files";
import { expectExecuted, writeNotebook } from "../support/notebooks";

const newFolder = () => join(scratchFolder(), "it's my", "work space");
const read = (...parts) => readFileSync(join(...parts), "utf8");

it("makes a workspace with an executed starter, and with papers and their figures", async () => {
  const root = newFolder();
  const { code, stdout } = await marginlab("init", root, "romma");
  expect(code).toBe(0);
  expect(stdout).toContain("npx marginlab lab");
  expect(read(root, "notebooks/romma.ipynb")).toBe(read(repository, "notebooks/romma.ipynb"));
  expect(contentsOf(join(root, "figures/romma"))).toEqual(contentsOf(join(repository, "figures/romma")));
  expectExecuted(JSON.parse(read(root, "notebooks/starter.ipynb")));
  const results = contentsOf(join(root, "figures/starter"));
  expect(Object.keys(results)).toEqual(expect.arrayContaining(["claims.json", "errors.csv", "errors.svg"]));
  expect(JSON.parse(results["claims.json"]).claims).toHaveLength(1);
});

it("lets a cell there use Node, and name the types that the library returns", async () => {
  const { root } = initWorkspace(newFolder());
  const notebook = join(root, "notebooks/types.ipynb");
  writeNotebook(notebook, [
    `import { basename } from "node:path";
import { toFrame } from "marginlab/notebook";
const column = toFrame([{ a: 1 }, { a: 2 }]).column("a");`,
    "console.log(`${basename(process.cwd())} ${column.size}`);",
  ]);
  expect(await startCli(["reproduce", "types"], { cwd: root }).finished).toMatchObject({ code: 0 });
  expect(JSON.parse(read(notebook)).cells[1].outputs[0].text).toEqual(["notebooks 2\n"]);
});

it("adds only what is missing, and says what it kept", async () => {
  const { root } = initWorkspace(newFolder(), ["romma", "amira"]);
  const edited = [
    "package.json",
    "notebooks/starter.ipynb",
    "notebooks/romma.ipynb",
    "figures/amira/claims.json",
  ];
  for (const path of edited) writeFileSync(join(root, path), "mine");
  const [lost] = Object.keys(contentsOf(join(root, "figures/amira"))).filter((file) => file.endsWith(".svg"));
  rmSync(join(root, "figures/amira", lost));
  rmSync(join(root, "figures/romma"), { recursive: true });
  symlinkSync("elsewhere", join(root, "notebooks/swvp.ipynb"));

  const { code, stdout } = await marginlab("init", root, "romma", "amira", "swvp");
  expect(code).toBe(0);
  for (const path of edited) expect(read(root, path)).toBe("mine");
  expect(stdout).toMatch(/kept +notebooks\/romma.ipynb[^]*kept +notebooks\/swvp.ipynb/);
  expect(stdout).toMatch(/added +figures\/amira\/ \(1 file\)/);
  expect(read(root, "figures/amira", lost)).toBe(read(repository, "figures/amira", lost));
  // Our figures are not those of the user's notebook.
  expect(existsSync(join(root, "figures/romma"))).toBe(false);
  expect(commandIn(root)).toBe("node marginlab.mjs");
});

it("leaves packages that the user installed, and mends links that lead nowhere", () => {
  const root = newFolder();
  const modules = join(root, "node_modules");
  mkdirSync(join(modules, ".store/ml-matrix"), { recursive: true });
  symlinkSync(".store/ml-matrix", join(modules, "ml-matrix"));
  symlinkSync("../moved", join(modules, "marginlab"));
  initWorkspace(root);
  expect(realpathSync(join(modules, "ml-matrix"))).toContain(".store");
  expect(realpathSync(join(modules, "marginlab"))).toBe(realpathSync(repository));
});

it("refuses an unknown paper, a file and marginlab's own folder before writing anything", async () => {
  const root = newFolder();
  const { code, stderr } = await marginlab("init", root, "romma", "roma");
  expect(code).toBe(2);
  expect(stderr).toMatch(/Unknown paper "roma". Choose from: .*romma/);
  expect(existsSync(root)).toBe(false);
  expect(() => initWorkspace(scratchFile("file", ""))).toThrow("not a folder");
  expect(() => initWorkspace(join(scratchFile("file", ""), "below"))).toThrow("not a folder");
  const link = join(scratchFolder(), "link");
  symlinkSync(repository, link, "junction");
  expect(() => initWorkspace(join(link, "mine"))).toThrow("marginlab's own folder");
});

it("gives `npx marginlab` this marginlab even without node_modules, and never asks the registry for one", async () => {
  const { root } = initWorkspace(newFolder());
  rmSync(join(root, "node_modules"), { recursive: true });
  const asked = [];
  const registry = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(404).end();
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void registry.close());
  await once(registry, "listening");
  const env = {
    PATH: process.env.PATH,
    HOME: scratchFolder(),
    npm_config_registry: `http://127.0.0.1:${registry.address().port}`,
  };
  const npx = () =>
    promisify(execFile)("npx", ["marginlab", "--version"], { cwd: join(root, "notebooks"), env });
  expect((await npx()).stdout.trim()).toBe(JSON.parse(read(repository, "package.json")).version);
  writeFileSync(join(root, "marginlab.json"), '{ "library": "../moved" }');
  await expect(npx()).rejects.toThrow("The library has moved");
  expect(asked.filter((url) => url.includes("marginlab"))).toEqual([]);
});
