import type { Claim } from "../experiment/claims";
import { hashCodeByFolder } from "../experiment/code-hash";
import { canonicalJson } from "../hash";
import { versionOf } from "../installation";
import type { Profile } from "./run-request";

/** The content of figures/SLUG/claims.json. */
export interface ClaimsFile {
  paper: string;
  profile: Profile;
  seed: number;
  provenance: {
    formatVersion: 1;
    versions: Record<string, string>;
    /** A hash of each part of the library. Older files lack it. */
    code?: Record<string, string>;
    data: Record<string, string>;
    settings: object;
  };
  claims: Claim[];
}

const RECORDED_PACKAGES = ["marginlab", "danfojs-node", "ml-matrix", "plotly.js-dist", "seedrandom", "tslab"];

export function provenanceOf(dataHashes: Record<string, string>, settings: object): ClaimsFile["provenance"] {
  const versions = {
    node: process.versions.node,
    ...Object.fromEntries(RECORDED_PACKAGES.map((name) => [name, versionOf(name)])),
  };
  const data = JSON.parse(canonicalJson(dataHashes)) as Record<string, string>;
  return { formatVersion: 1, versions, code: hashCodeByFolder(), data, settings };
}
