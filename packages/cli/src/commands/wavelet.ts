import type { CommandDefinition } from "../frame/command";

export const waveletCommand: CommandDefinition = { addTo: () => undefined };
