// A unit normal as three signed 10-bit numbers: one small integer, good to a tenth of a degree.
const SCALE = 511;

/** Packs a direction of any length. One of no length comes out as straight up. */
export function packNormal(x: number, y: number, z: number): number {
  const length = Math.sqrt(x * x + y * y + z * z);
  if (!(length > 0)) return SCALE << 20;
  const scale = SCALE / length;
  return (
    (Math.round(x * scale) & 1023) |
    ((Math.round(y * scale) & 1023) << 10) |
    ((Math.round(z * scale) & 1023) << 20)
  );
}

export const normalPart = (packed: number, axis: number): number =>
  ((packed << (22 - 10 * axis)) >> 22) / SCALE;

/** The packed normal that points along an axis, or against it. */
export const axisNormal = (axis: number, positive: boolean): number =>
  ((positive ? SCALE : -SCALE) & 1023) << (10 * axis);
