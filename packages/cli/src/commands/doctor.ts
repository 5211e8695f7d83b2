import type { CommandDefinition } from "../frame/command";

export const doctorCommand: CommandDefinition = { addTo: () => undefined };
