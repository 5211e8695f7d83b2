import type { CommandDefinition } from "../frame/command";

export const demoCommand: CommandDefinition = { addTo: () => undefined };
