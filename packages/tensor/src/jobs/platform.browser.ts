export const hireCrew = (): undefined => undefined;
