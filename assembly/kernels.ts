// AssemblyScript: everything that dist/math/kernels.wasm exports.
export { addFourRows, addOuterRows, addRow } from "./matrix";
export { byteProducts, doubleProducts, polynomial } from "./products";
export { uniformRows } from "./uniform";
export { laplacianStep } from "./laplacian";
export { maxForward, sumRows, traceBack } from "./chain";
export { addToRows, clearRows } from "./row-updates";
export { exponentiate, mixRows, pairSums } from "./sum-product";
export { entropySums } from "./entropy-line";
export { coordinateSteps, hingeLoss, marginSteps } from "./one-hot";
export { scanOneHot } from "./one-hot-text";
