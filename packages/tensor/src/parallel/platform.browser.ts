export const startWorkers = (): undefined => undefined;
