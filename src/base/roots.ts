const MOST_STEPS = 40;

/**
 * Where a function is zero between two places at which its signs differ, by false position with the Illinois rule.
 * NaN if the signs do not differ.
 */
export function rootBetween(
  valueAt: (x: number) => number,
  from: number,
  to: number,
  precision: number,
): number {
  let [a, b, atA, atB] = [from, to, valueAt(from), valueAt(to)];
  if (!(atA * atB <= 0)) return NaN;
  for (let step = 0; step < MOST_STEPS && atB !== 0 && Math.abs(b - a) > precision; step++) {
    const next = b - (atB * (b - a)) / (atB - atA);
    const atNext = valueAt(next);
    if (Math.abs(next - b) < precision / 4) return next;
    if (atNext * atB < 0) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [next, atNext];
  }
  return b;
}

/** The root nearest to a guess, to within a step, and no more than `steps` away. NaN if there is none. */
export function rootNear(
  valueAt: (x: number) => number,
  guess: number,
  step: number,
  steps: number,
  precision: number,
): number {
  const last = Array<number>(2).fill(valueAt(guess));
  for (let out = 1; out <= steps; out++) {
    for (const [side, sign] of [1, -1].entries()) {
      const x = guess + sign * out * step;
      const value = valueAt(x);
      if (value * last[side] <= 0) return rootBetween(valueAt, x, x - sign * step, precision);
      last[side] = value;
    }
  }
  return NaN;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a function with one dip between two places is least, by golden section. */
export function leastBetween(
  valueAt: (x: number) => number,
  from: number,
  to: number,
  precision: number,
): number {
  let [low, high] = [from, to];
  let [a, b] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  for (let [atA, atB] = [valueAt(a), valueAt(b)]; high - low > precision;) {
    if (atA < atB) {
      [high, b, atB] = [b, a, atA];
      atA = valueAt((a = high - GOLDEN * (high - low)));
    } else {
      [low, a, atA] = [a, b, atB];
      atB = valueAt((b = low + GOLDEN * (high - low)));
    }
  }
  return (low + high) / 2;
}
