import type { CommandDefinition } from "../frame/command";

export const ssmCommand: CommandDefinition = { addTo: () => undefined };
