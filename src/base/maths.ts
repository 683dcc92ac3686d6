export const DEGREE = Math.PI / 180;
export const TURN = 2 * Math.PI;
export const MM_PER_INCH = 25.4;

// JavaScript engines may differ in the last bit of a trigonometric function, and on symmetric parts
// one bit can tip a tie. Whatever shapes a program uses these, so every engine writes the same file.
const GRID = 2 ** 42;
const settle = (value: number): number => Math.round(value * GRID) / GRID;

export const sin = (angle: number): number => settle(Math.sin(angle));
export const cos = (angle: number): number => settle(Math.cos(angle));
export const tan = (angle: number): number => settle(Math.tan(angle));
export const atan2 = (y: number, x: number): number => settle(Math.atan2(y, x));

// Math.hypot is slow, and its rounding is left to the engine.
export const length2 = (x: number, y: number): number => Math.sqrt(x * x + y * y);
export const length3 = (x: number, y: number, z: number): number => Math.sqrt(x * x + y * y + z * z);

export const clamp = (value: number, low: number, high: number): number =>
  value < low ? low : value > high ? high : value;

/** A number for a sentence: at most `digits` significant digits, with no trailing zeros. */
export const brief = (value: number, digits = 3): string => String(Number(value.toPrecision(digits)));
