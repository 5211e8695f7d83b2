export type { OutputStream, Streams } from "./frame/terminal";
export { main } from "./main";
