import { resolve } from "node:path";

/** The kernel runs in the notebook's folder, where a relative path would mean another place. */
export function absolutePathVariables(): Record<string, string> {
  const names = ["MARGINLAB_CACHE", "MARGINLAB_DATA_MIRROR", "MARGINLAB_CATALOGUE", "MARGINLAB_QUEUE_CA"];
  return Object.fromEntries(
    names.flatMap((name) => (process.env[name] ? [[name, resolve(process.env[name])]] : [])),
  );
}
