import { checkShape } from "./checks";
import { asTensor, reshape, type TensorLike } from "./convert";
import { checkMemory } from "./memory";
import { sizeOf, type Tensor, wrap, zeros } from "./tensor";

/** A row-major array of complex values, with the two parts stored apart. */
export interface ComplexTensor {
  /** The size of each axis. */
  readonly shape: readonly number[];
  /** The real parts; the last axis varies fastest. */
  readonly re: Float64Array;
  /** The imaginary parts, in the same order. */
  readonly im: Float64Array;
  /** The real parts, sharing this tensor's memory. */
  real(): Tensor;
  /** The imaginary parts, sharing this tensor's memory. */
  imag(): Tensor;
  /** The magnitudes. */
  abs(): Tensor;
  /** The phases, in radians from -π to π. */
  angle(): Tensor;
  /** The part at the given leading indices, sharing this tensor's memory. */
  pick(...index: number[]): ComplexTensor;
}

/** A `ComplexTensor`, or `{ re, im }`: nested, or flat with a `shape`. */
export interface ComplexTensorLike {
  readonly shape?: readonly number[];
  readonly re: TensorLike;
  readonly im: TensorLike;
}

class PlanarTensor implements ComplexTensor {
  readonly shape: readonly number[];
  readonly re: Float64Array;
  readonly im: Float64Array;

  constructor(real: Tensor, imaginary: Tensor) {
    this.shape = real.shape;
    this.re = real.data;
    this.im = imaginary.data;
  }

  real(): Tensor {
    return wrap(this.re, this.shape);
  }

  imag(): Tensor {
    return wrap(this.im, this.shape);
  }

  abs(): Tensor {
    const { re, im } = this;
    const result = zeros(this.shape);
    for (let i = 0; i < re.length; i++) {
      const square = re[i] * re[i] + im[i] * im[i];
      // Math.hypot is slow, and needed only where the square leaves float64's range.
      result.data[i] =
        square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re[i], im[i]);
    }
    return result;
  }

  angle(): Tensor {
    const { re, im } = this;
    const result = zeros(this.shape);
    for (let i = 0; i < re.length; i++) result.data[i] = Math.atan2(im[i], re[i]);
    return result;
  }

  pick(...index: number[]): ComplexTensor {
    return new PlanarTensor(this.real().pick(...index), this.imag().pick(...index));
  }
}

/** A complex tensor from its two parts, sharing their memory where they are float64 already. */
export function complexTensor(values: ComplexTensorLike): ComplexTensor {
  const [real, imaginary] = (["re", "im"] as const).map((part) => {
    const array = asTensor(values[part], part);
    return values.shape ? reshape(array, values.shape) : array;
  });
  checkShape(imaginary, "im", real.shape);
  return new PlanarTensor(real, imaginary);
}

/** A complex tensor of zeros; see {@link zeros}. */
export function complexZeros(
  shape: readonly number[],
  remedy = "Work on a part at a time.",
): ComplexTensor {
  checkMemory(2 * sizeOf(shape), `A complex array of shape [${shape.join(", ")}]`, remedy);
  return new PlanarTensor(zeros(shape, remedy), zeros(shape, remedy));
}
