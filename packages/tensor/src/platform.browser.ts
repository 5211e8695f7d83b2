// A page has no environment variables, and its one thread may not block on others.

export const setting = (): undefined => undefined;

export const countSetting = setting;

export const memoryLimit = (): number => 2e9;

export const threadLimit = (): number => 1;

export const preferHugePages = (): undefined => undefined;
