/** A tensor in the device's memory. */
export interface DeviceArray {
  readonly shape: readonly number[];
  dataSync(): Float32Array;
  dispose(): void;
}

type Unary = (a: DeviceArray) => DeviceArray;
type Binary = (a: DeviceArray, b: DeviceArray | number) => DeviceArray;

/**
 * The part of TensorFlow.js 4 that is used, declared here so that users need none of its types.
 * Each operation runs only kernels that `tfjs-node-gpu` registers.
 */
export interface TensorFlow {
  ready(): Promise<void>;
  getBackend(): string;
  backend(): { readonly isUsingGpuDevice?: boolean };
  tidy<Result>(body: () => Result): Result;
  keep(a: DeviceArray): DeviceArray;
  tensor(values: Float32Array, shape: readonly number[]): DeviceArray;
  reshape(a: DeviceArray, shape: readonly number[]): DeviceArray;
  slice(a: DeviceArray, begin: readonly number[], size: readonly number[]): DeviceArray;
  pad(a: DeviceArray, widths: readonly (readonly [number, number])[]): DeviceArray;
  concat(parts: readonly DeviceArray[], axis: number): DeviceArray;
  transpose(a: DeviceArray, axes: readonly number[]): DeviceArray;
  matMul(a: DeviceArray, b: DeviceArray, transposeA?: boolean, transposeB?: boolean): DeviceArray;
  conv1d(a: DeviceArray, filters: DeviceArray, stride: number, pad: "valid"): DeviceArray;
  sum(a: DeviceArray, axis: number): DeviceArray;
  where(condition: DeviceArray, a: DeviceArray, b: DeviceArray): DeviceArray;
  readonly square: Unary;
  readonly zerosLike: Unary;
  readonly add: Binary;
  readonly sub: Binary;
  readonly mul: Binary;
  readonly greater: Binary;
}
