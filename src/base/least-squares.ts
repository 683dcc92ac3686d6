/** Keeps a fit to too few points finite: what they do not decide comes out as zero. */
const RIDGE = 1e-11;

/** The weights of the columns whose sum is nearest to `values`. Each row has one entry for each column. */
export function leastSquares(rows: readonly (readonly number[])[], values: readonly number[]): number[] {
  const size = rows[0].length;
  const gram = new Float64Array(size * size);
  const solved = Array<number>(size).fill(0);
  rows.forEach((row, at) => {
    for (let i = 0; i < size; i++) {
      solved[i] += row[i] * values[at];
      for (let j = 0; j <= i; j++) gram[i * size + j] += row[i] * row[j];
    }
  });
  // Cholesky's factor, in place, with the forward substitution alongside.
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = gram[i * size + j];
      for (let k = 0; k < j; k++) sum -= gram[i * size + k] * gram[j * size + k];
      gram[i * size + j] = i === j ? Math.sqrt(Math.max(0, sum) + RIDGE) : sum / gram[j * size + j];
    }
    for (let k = 0; k < i; k++) solved[i] -= gram[i * size + k] * solved[k];
    solved[i] /= gram[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) solved[i] -= gram[k * size + i] * solved[k];
    solved[i] /= gram[i * size + i];
  }
  return solved;
}
