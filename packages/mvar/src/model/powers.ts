import { block, matmulInto, type Tensor, zeros } from "@sails/tensor";

/** The companion matrix `F` whose first block row is `top`, `[channels, maxLag·channels]`. */
export function companionOf(top: Tensor): Tensor {
  const [channels, size] = top.shape;
  const companion = zeros([size, size], "Use fewer channels or shorter lags.");
  companion.data.set(top.data);
  for (let i = channels; i < size; i++) companion.data[i * size + i - channels] = 1;
  return companion;
}

/** Sets `count` rows of `power`, from `row`, to the `count` rows below them times `F`. */
export function stepUp(power: Tensor, top: Tensor, row: number, count: number): void {
  const [channels, size] = top.shape;
  const { data } = power;
  for (let i = row; i < row + count; i++) {
    const below = (i + count) * size;
    data.copyWithin(i * size, below + channels, below + size);
    data.fill(0, (i + 1) * size - channels, (i + 1) * size);
  }
  const into = block(power, row, 0, count, size);
  matmulInto(into, block(power, row + count, 0, count, channels), top, 1, 1);
}
