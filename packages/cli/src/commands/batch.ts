import type { CommandDefinition } from "../frame/command";

export const batchCommand: CommandDefinition = { addTo: () => undefined };
