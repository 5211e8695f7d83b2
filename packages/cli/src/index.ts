export type { OutputStream, Streams } from "./common/terminal";
export { main } from "./main";
export type { MainOptions } from "./main";
