// Installs and builds whatever is missing or out of date. It needs only Node and npm, so a fresh
// clone can run it. `--no-install` is for npm's own `prepare` step, which follows an install.
import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
// Tools print to stderr, which keeps stdout clean for `npm pack --json` and for results.
const toStderr = { cwd: root, stdio: ["ignore", 2, 2] };

function filesUnder(path) {
  if (!fs.statSync(join(root, path)).isDirectory()) return [path];
  return fs
    .readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/** Runs `action` unless `stamp` shows that it already ran on these inputs. */
function whenChanged(stamp, inputs, action) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(fs.readFileSync(join(root, file)));
  const digest = hash.digest("hex");
  const path = join(root, stamp);
  if (fs.existsSync(path) && fs.readFileSync(path, "utf8") === digest) return;
  action();
  fs.writeFileSync(path, digest);
}

function runTool(script, ...args) {
  execFileSync(process.execPath, [join(root, "node_modules", script), ...args], toStderr);
}

function install() {
  if (!process.argv.includes("--no-install")) execSync("npm ci --include=dev --ignore-scripts", toStderr);
}

function compile() {
  fs.rmSync(join(root, "dist"), { recursive: true, force: true });
  runTool("typescript/bin/tsc");
  const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--outFile", "dist/math/kernels.wasm"];
  runTool("assemblyscript/bin/asc.js", "assembly/kernels.ts", ...flags);
  bundle();
}

/** See src/cli/model-commands.ts. The bundle stands beside installation.js, so that it finds the package alike. */
function bundle() {
  createRequire(import.meta.url)("esbuild").buildSync({
    absWorkingDir: root,
    entryPoints: ["src/cli/model-commands.ts"],
    outfile: "dist/model-commands.bundle.js",
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
  });
}

/** tslab resolves imports as Node 10 did, so notebooks reach this package only through node_modules. */
function linkSelf() {
  const link = join(root, "node_modules", "marginlab");
  if (fs.existsSync(link) && fs.realpathSync(link) === fs.realpathSync(root)) return;
  fs.rmSync(link, { recursive: true, force: true });
  fs.symlinkSync(process.platform === "win32" ? root : "..", link, "junction");
}

try {
  whenChanged("node_modules/.marginlab-installed", ["package-lock.json"], install);
  whenChanged("dist/.built", ["src", "assembly", "tsconfig.json", "package-lock.json"], compile);
  linkSelf();
} catch (error) {
  console.error(`The build failed: ${error.message}`);
  process.exit(1);
}
