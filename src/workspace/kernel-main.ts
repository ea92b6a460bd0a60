// tslab's kernel, under a watchdog. The runner starts it with a connection file; Jupyter adds --jupyter.
import { dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { startKernel } from "tslab/dist/main";
import { letKernelPrintFreely } from "./kernel-sockets";
import type { Owner } from "./kernel-watchdog";
import { stopKernelWatchingFiles } from "./kernel-watchers";

const [configPath, flag] = process.argv.slice(2);
// Jupyter's connection file lies among files that are not the kernel's to delete.
const owner: Owner = flag === "--jupyter" ? { parent: process.ppid } : { scratch: dirname(configPath) };
new Worker(join(__dirname, "kernel-watchdog.js"), { workerData: owner }).unref();
letKernelPrintFreely();
stopKernelWatchingFiles();
startKernel({ configPath, enableFindLocal: false });
