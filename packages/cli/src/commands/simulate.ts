import type { CommandDefinition } from "../frame/command";

export const simulateCommand: CommandDefinition = { addTo: () => undefined };
