export { DualCoordinateDescent } from "./dual-coordinate-descent";
export { Pegasos } from "./pegasos";
export { ProximalCoordinateDescent } from "./proximal-coordinate-descent";
export { SgdM } from "./sgd-m";
export { SgdR } from "./sgd-r";
export { SgdS } from "./sgd-s";
