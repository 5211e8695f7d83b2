// What worker threads load.
export { fitStretch } from "./sliding/stretch";
