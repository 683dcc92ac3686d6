import type { Entry } from '../../base/fields.ts';
import type { Net } from '../surface/net.ts';
import type { SurfaceSource } from '../surface/source.ts';

export interface SurfaceSample extends Entry {
  /** In millimetres. */
  readonly source: () => SurfaceSource;
}

/** One Bézier patch, with a row of heights for each x. */
const bezier = (xs: number[], ys: number[], heights: number[][]): Net => ({
  degree: [xs.length - 1, ys.length - 1],
  points: heights.map((row, i) => row.map((z, j) => [xs[i], ys[j], z])),
});

/** The test parts of Singh, "Fast and Robust Approach to Find the Gouge-free Tool Position…" (2020). */
const bicubic = (...heights: number[][]): Net[] => [bezier([0, 50, 100, 150], [0, 50, 100, 150], heights)];

/** From Duvedi, "Tool Positioning Algorithms for Improved Machining of Triangulated Surfaces". */
const biquadratic = (...heights: number[][]): Net[] => [bezier([0, 50.8, 101.6], [0, 76.2, 152.4], heights)];

/** The mould of Warkentin, Ismail and Bedi (2000), whose rows run along Y. */
const mould = (...heights: number[][]): Net[] => [
  {
    degree: [2, 2],
    points: [0, -65.65, -103.2].map((y, i) => [-94.4, -49.95, 0.1].map((x, j) => [x, y, heights[i][j]])),
  },
];

/**
 * The first example of Du, Liu, Zhi and Ding, "Global interference detection technology for five-axis machining
 * of complex surfaces". One height is printed there as 62.03, but only 67.03 gives the published collisions.
 */
function twoHills(): Net[] {
  const xs = [0, 22.57, 37.3, 59.37, 78.93, 95.86, 120, 150];
  const front = [60, 91.46, 98.11, 54.5, 52.03, 82.49, 94.34, 70];
  const middle = [75, 106.46, 113.1, 69.49, 67.03, 97.49, 109.3, 85];
  const heights = [front, middle, middle, front.with(3, 54.49)];
  const points = xs.map((x, i) => [0, 40, 60, 100].map((y, j) => [x, y, heights[j][i]]));
  return [{ degree: [3, 3], points }];
}

/** The test part of Li, "Process Planning for Five-Axis Milling of Sculptured Surfaces". */
function ridges(): Net[] {
  // x, then the height of the outer rows and of the middle one.
  const columns = [
    [0, 5, -15],
    [10, 2.5, -17.5],
    [25, 5, -5],
    [38.75, 18.75, 33.75],
    [50, 30, 60],
    [62.5, 31.25, 58.75],
    [80, 15, 15],
    [96.40625, 12.65625, 1.71875],
    [109.21875, 32.96875, 40.15625],
    [118.10546875, 43.80859375, 66.42578125],
    [126.34765625, 44.70703125, 77.87109375],
    [133.2470703125, 39.8291015625, 78.9404296875],
    [141.015625, 27.734375, 69.765625],
    [146.875, 13.75, 55],
    [150, 5, 45],
  ];
  const inner = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.8125, 0.875, 0.90625, 0.9375, 0.96875];
  const points = columns.map(([x, edge, middle]) =>
    [edge, middle, edge].map((z, j) => [80.4608234568 + x, 29.9290898962 + 50 * j, z]),
  );
  return [
    {
      degree: [3, 2],
      knots: [
        [0, 0, 0, 0, ...inner, 1, 1, 1, 1],
        [0, 0, 0, 1, 1, 1],
      ],
      points,
    },
  ];
}

/** The corners and the middles of the sides of a square, anticlockwise and back to the start. */
const RING_X = [1, 1, 0, -1, -1, -1, 0, 1, 1];
const RING_Y = [0, 1, 1, 1, 0, -1, -1, -1, 0];

function pyramid(halfWidth: number, height: number): Net[] {
  const corner = (k: number) => [halfWidth * RING_X[k % 8], halfWidth * RING_Y[k % 8], 0];
  const apex = () => [0, 0, height];
  return [1, 3, 5, 7].map((k) => ({
    degree: [1, 1],
    points: [
      [corner(k), apex()],
      [corner(k + 2), apex()],
    ],
  }));
}

const SPHERE_RADIUS = 50;
/** With a rim of this radius, a cap is 36.9° steep and 10 mm deep. */
const RIM_RADIUS = 30;

/** The top (1) or bottom (-1) of a sphere about the origin: an exact arc, turned on an exact circle. */
function cap(side: 1 | -1): Net[] {
  const rimHeight = Math.sqrt(SPHERE_RADIUS ** 2 - RIM_RADIUS ** 2);
  const halfAngleCosine = Math.sqrt((1 + rimHeight / SPHERE_RADIUS) / 2);
  const arc = [
    [0, SPHERE_RADIUS, 1],
    [(SPHERE_RADIUS * RIM_RADIUS) / (SPHERE_RADIUS + rimHeight), SPHERE_RADIUS, halfAngleCosine],
    [RIM_RADIUS, rimHeight, 1],
  ];
  const points = arc.map(([radius, z, weight]) =>
    // Adding zero turns -0 into 0.
    RING_X.map((x, k) => [
      radius * x + 0,
      radius * RING_Y[k] + 0,
      side * z,
      k % 2 ? weight * Math.SQRT1_2 : weight,
    ]),
  );
  const round = [0, 0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1, 1, 1];
  return [{ degree: [2, 2], knots: [[0, 0, 0, 1, 1, 1], round], points }];
}

const sample = (name: string, label: string, help: string, nets: () => Net[]): SurfaceSample => ({
  label,
  help,
  source: () => ({ kind: 'surface', name, patches: nets() }),
});

export const SURFACE_SAMPLES = {
  convex: sample('convex', 'Convex surface', 'A cushion on a 150 mm square.', () =>
    bicubic([80, 90, 90, 80], [90, 105, 105, 90], [90, 105, 105, 90], [80, 90, 90, 80]),
  ),
  concave: sample('concave', 'Concave surface', 'A shallow hollow in a 150 mm square.', () =>
    bicubic([80, 70, 70, 80], [70, 55, 55, 70], [70, 55, 55, 70], [80, 70, 70, 80]),
  ),
  saddle: sample('saddle', 'Saddle', 'A 150 mm square that rises one way and dips the other.', () =>
    bicubic([80, 65, 90, 85], [80, 85, 90, 95], [100, 105, 95, 100], [90, 100, 100, 85]),
  ),
  biquadratic: sample(
    'biquadratic',
    'Biquadratic surface',
    'A twisted sheet, 102 by 152 mm, on nine control points.',
    () => biquadratic([65, 100, 85], [50, 95, 65], [85, 70, 85]),
  ),
  mould: sample('mould', 'Mould', 'An open mould, 95 by 103 mm, that is hollow everywhere.', () =>
    mould([12.1, 24.6, 43.8], [-13.3, -7.625, 2.8], [37.5, 39.3, 49.8]),
  ),
  'two-hills': sample(
    'two-hills',
    'Two hills',
    'A valley between two hills, 150 by 100 mm. A shank that leans down one can strike the other.',
    twoHills,
  ),
  ridges: sample(
    'ridges',
    'Two ridges',
    'Two steep ridges with a tight valley between them, 150 by 100 mm.',
    ridges,
  ),
  pyramid: sample('pyramid', 'Pyramid', 'Four plane faces and sharp ridges, on a 100 mm square.', () =>
    pyramid(50, 20),
  ),
  dome: sample('dome', 'Dome', 'The top of an exact sphere of radius 50 mm, 60 mm across.', () => cap(1)),
  bowl: sample('bowl', 'Bowl', 'The bottom of an exact sphere of radius 50 mm, 60 mm across.', () => cap(-1)),
} satisfies Record<string, SurfaceSample>;

export type SurfaceSampleName = keyof typeof SURFACE_SAMPLES;
