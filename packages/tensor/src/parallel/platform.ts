export { startWorkers } from "./node/pool";
