// A plan (src/fft/plan.ts) holds: the length; for each element, the sample that it starts from; and
// for each stage, last first, its radix and its twiddles.
import { F64 } from "../memory";
import { eights, scaledEights } from "./eights";
import { ELEMENT, Lanes } from "./lanes";
import { radix2, radix3, radix4, radix5 } from "./stages";

/** Transforms up to this length run stage by stage; longer ones recurse depth first, for the cache. */
const CACHED = 512;

export class Plan {
  @inline static size(plan: usize): i32 {
    return <i32>F64.get(plan, 0);
  }

  /** The input sample that element `index` starts with: the digit-reversed index. */
  @inline static origin(plan: usize, index: i32): i32 {
    return <i32>F64.get(plan, 1 + index);
  }
}

/** Finishes `count` adjacent transforms of `length` elements, whose last stage is at `stage`. */
function run(
  data: usize,
  count: i32,
  length: i32,
  stage: usize,
  source: usize,
  gains: usize,
): void {
  if (length == 1) return;
  const end = Lanes.at(data, count * length);
  const radix = <i32>F64.get(stage, 0);
  if (radix == 8) {
    if (gains) scaledEights(data, end, source, gains);
    else eights(data, end);
    return;
  }
  const part = length / radix;
  const twiddles = F64.at(stage, 1);
  const earlier = F64.at(twiddles, 2 * (radix - 1) * part);
  if (length <= CACHED) run(data, count * radix, part, earlier, source, gains);
  else {
    for (let at = 0; at < length; at += part) {
      run(
        Lanes.at(data, at),
        1,
        part,
        earlier,
        Lanes.at(source, at),
        gains ? F64.at(gains, at) : 0,
      );
    }
  }
  const stride = <usize>part * ELEMENT;
  if (radix == 4) radix4(data, end, stride, twiddles);
  else if (radix == 2) radix2(data, end, stride, twiddles);
  else if (radix == 3) radix3(data, end, stride, twiddles);
  else radix5(data, end, stride, twiddles);
}

/**
 * The forward FFT, from the plan's order to the natural one. With `gains`, its input is `source`
 * times them, and the length is a multiple of 8. Swapping the real and imaginary parts before and
 * after makes it the inverse.
 */
export function transform(data: usize, plan: usize, source: usize = 0, gains: usize = 0): void {
  const size = Plan.size(plan);
  run(data, 1, size, F64.at(plan, 1 + size), source, gains);
}
