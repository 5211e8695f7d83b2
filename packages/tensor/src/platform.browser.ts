// A page has no environment variables.

import type { MachineLimits } from "./limits";

export const setting = (): undefined => undefined;

export const countSetting = setting;

export const machineLimits = (): MachineLimits => ({ cores: 1, memory: 2e9 });

export const memoryLimit = (): number => machineLimits().memory;

export const preferHugePages = (): undefined => undefined;
