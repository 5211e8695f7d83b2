export const preferHugePages = (): undefined => undefined;
