import { sumOf } from "../../../math/arrays";
import { addScaled, squaredNorm } from "../../../math/vector";
import { numberOption } from "../../options";
import type { Setup } from "../../scoring-model";
import { PrimalWeights } from "../../weights/primal-weights";
import { CoordinatePass } from "./coordinate-pass";
import { LinearSvm, linearSvmOptions, type Descent, type Problem } from "./linear-svm";

const options = {
  ...linearSvmOptions,
  tolerance: numberOption(0.01, "ε: stop when the objective is provably within 1 + ε of the best", { above: 0 }),
};

/** The lower bound takes a difference of vectors K times as long, so it loses that many digits. */
const MOST_STIFFNESS = 1e6;
const MOST_SNAPSHOTS = 64;

/**
 * Dual coordinate descent inside the proximal point method. A plain step moves α by about 1/‖x‖², so an α needs
 * about K = C‖x‖² epochs to reach C. Here an epoch works on J(w) + ½(K − 1)‖w − z‖², with K from the mean ‖x‖²,
 * where one step is enough. That is the plain problem at C/K, started from (1 − 1/K) z. The centre z then moves to the
 * mean of w over the epoch's second half, and the α are kept.
 *
 * One pass for each centre is this library's own shortcut, with no proven rate. The stop does not rely on it: the α
 * are feasible for the dual of J, so they bound the optimum from below. The model is the best centre so far. An epoch
 * costs O(non-zeros + dimension).
 */
export class ProximalCoordinateDescent extends LinearSvm<typeof options> {
  static readonly options = options;

  constructor(setup: Setup<typeof options>) {
    super(options, setup);
  }

  protected start(problem: Problem): Descent {
    return new ProximalRun(problem, this.options.tolerance);
  }
}

class ProximalRun implements Descent {
  dualObjective = 0;
  violation = 1;
  private objective: number;
  /** K */
  private readonly stiffness: number;
  private readonly snapshots: number;
  /** w = (1 − 1/K) z + Σ (α/K) y x. The pass holds the α/K. */
  private readonly iterate: PrimalWeights;
  private readonly centre: PrimalWeights;
  private readonly pass: CoordinatePass;

  constructor(
    private readonly problem: Problem,
    private readonly tolerance: number,
  ) {
    const { patterns, C } = problem;
    const { count, dimension, offsets } = patterns.data.rows;
    this.stiffness = Math.min(MOST_STIFFNESS, Math.max(1, (C * sumOf(patterns.squaredNorms)) / count));
    // Few enough that they cost less than the steps between them.
    const affordable = Math.ceil((offsets[count] - offsets[0] + 1) / (8 * dimension));
    this.snapshots = Math.min(MOST_SNAPSHOTS, affordable);
    this.objective = C * count;
    this.iterate = new PrimalWeights(dimension);
    this.centre = new PrimalWeights(dimension);
    this.pass = new CoordinatePass({ ...problem, C: C / this.stiffness, weights: this.iterate });
  }

  get updates(): number {
    return this.pass.updates;
  }

  epoch(): boolean {
    const { patterns, C, weights } = this.problem;
    const { stiffness: K, centre } = this;
    const [w, z] = [this.iterate.stored, centre.stored];
    const mean = this.meanOverPass();

    // Without the centre's share, w is Σ (α/K) y x.
    addScaled(w, 1 / K - 1, z);
    const dual = K * sumOf(this.pass.alphas) - (K * K * squaredNorm(w)) / 2;
    if (dual > this.dualObjective) this.dualObjective = dual;
    z.set(mean);
    addScaled(w, 1 - 1 / K, z);

    centre.remeasure();
    const objective = patterns.objective(centre, C);
    if (objective < this.objective) {
      this.objective = objective;
      weights.loadState(centre.saveState());
    }
    this.violation = this.finalViolation(this.objective);
    return this.objective - this.dualObjective <= this.tolerance * this.dualObjective;
  }

  /** (J − L)/J */
  finalViolation(objective: number): number {
    return Math.max(0, 1 - this.dualObjective / objective);
  }

  private meanOverPass(): Float64Array {
    const { pass, snapshots } = this;
    const w = this.iterate.stored;
    const mean = new Float64Array(w.length);
    const count = pass.begin();
    for (let k = 1, from = 0; k <= snapshots; k++) {
      const to = Math.round((count * (snapshots + k)) / (2 * snapshots));
      pass.visit(from, to);
      addScaled(mean, 1 / snapshots, w);
      from = to;
    }
    return mean;
  }
}
