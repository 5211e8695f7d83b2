import type { CommandDefinition } from "../frame/command";

export const checkCommand: CommandDefinition = { addTo: () => undefined };
