// 100 eigenvectors of PubMed's Laplacian, against SciPy's ARPACK, which also uses only products with L.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { report, scratch, shown, timeProcess } from "../measure.mjs";
import { python } from "../peers.mjs";

const PEER = `
import json, sys, numpy, scipy.sparse as sparse, scipy.sparse.linalg as linalg
neighbours, offsets = json.load(open(sys.argv[1]))
laplacian = sparse.csgraph.laplacian(sparse.csr_matrix((numpy.ones(len(neighbours)), neighbours, offsets))).tocsr()
start = numpy.random.default_rng(1).uniform(-1, 1, len(offsets) - 1)
values, _ = linalg.eigsh(laplacian, 101, which="SA", tol=1e-9, v0=start)
print(json.dumps(sorted(values)[1:]))
`;

export function run() {
  const edges = join(scratch, "pubmed.json");
  const program = fileURLToPath(new URL("../programs/embed-pubmed.mjs", import.meta.url));
  const ours = timeProcess(process.execPath, [program, edges]);
  report("seconds, whole process", [ours.seconds], { atMost: 60 });
  report("peak memory in MB", [ours.megabytes], { atMost: 1000 });
  const peer = timeProcess(python(), ["-c", PEER, edges]);
  const [found, expected] = [ours, peer].map(({ stdout }) => JSON.parse(stdout));
  report("time, as a share of ARPACK's", [ours.seconds / peer.seconds], {
    detail: `ARPACK: ${shown(peer.seconds)} s and ${shown(peer.megabytes)} MB`,
  });
  const gaps = found.map((value, j) => Math.abs(value / expected[j] - 1));
  report("largest relative difference of an eigenvalue", [Math.max(...gaps)], { atMost: 1e-8 });
}
