/** The cores and the memory that this process may use. */
export interface MachineLimits {
  /** A whole number, from 1. */
  readonly cores: number;
  /** In bytes. */
  readonly memory: number;
}
