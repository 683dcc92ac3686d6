import { InputError } from '../../base/errors.ts';
import { brief } from '../../base/maths.ts';
import { breathe, type WorkOptions } from '../../base/work.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import type { Face } from '../../geometry/nurbs/face.ts';
import type { Body, CadReading } from '../cad.ts';
import { counted, grouped } from '../words.ts';
import { widestGap } from './gap.ts';
import { lidsOver, rimsOf } from './lids.ts';
import { composed, determinantOf, located, locatedPoints } from './location.ts';
import type { Facets } from './parse-geometry.ts';
import type { Shape, Use } from './parse.ts';
import { facesInward, turnedOver } from './sides.ts';
import { distinct, extentOf, inPlace, placedFaceCount, usesOf } from './topology.ts';
import { type Border, type TrimmedFace, trimmedFace } from './trim.ts';

/** What a file's own text says, against which the kernel's result is checked. */
export interface Manifest {
  readonly declaredUnits?: string;
  /** The kernel leaves out a face that it cannot build, without a word. */
  readonly faces: number;
  /** Whether every shell should be closed, so that any rim is a missing face's. */
  readonly isClosed: boolean;
  readonly nameOf?: (faceCount: number) => string;
}

export const MAX_PLACED_FACES = 200_000;
/** How closely outlines follow their trims, as a share of the body's size. */
const TRIM_SHARE = 1e-6;

const EXPORT_SURFACES = 'Export it again, with the solids or surfaces selected.';

function placedFacets({ positions, triangles }: Facets, { location, reversed }: Use): Facets {
  const isTurned = reversed !== determinantOf(location) < 0;
  return {
    positions: locatedPoints(location, positions, 3),
    triangles: isTurned ? triangles.toReversed() : triangles,
  };
}

function joined(pieces: readonly Facets[]): Mesh | undefined {
  if (pieces.length === 0) return undefined;
  const positions = new Float64Array(pieces.reduce((sum, piece) => sum + piece.positions.length, 0));
  const triangles: number[] = [];
  let filled = 0;
  for (const piece of pieces) {
    positions.set(piece.positions, filled);
    for (const vertex of piece.triangles) triangles.push(vertex + filled / 3);
    filled += piece.positions.length;
  }
  return { positions, triangles: Uint32Array.from(triangles) };
}

/** Each solid or shell is a body. Faces that belong to neither make one more. */
function groupsOf(root: Use): { shape?: Shape; faces: Use[] }[] {
  const uses = [...usesOf(root, 'So', 'Sh', 'Fa')];
  const isFace = ({ shape }: Use) => shape.kind === 'Fa';
  const whole = uses
    .filter((use) => !isFace(use))
    .map((use) => ({ shape: use.shape, faces: [...usesOf(use, 'Fa')] }));
  return [...whole, { faces: uses.filter(isFace) }].filter(({ faces }) => faces.length > 0);
}

function checkFaces(name: string, root: Use | undefined, listed: number): asserts root is Use {
  const count = root ? placedFaceCount(root.shape) : 0;
  if (count > MAX_PLACED_FACES) {
    const cause = `${name} has ${grouped(count)} faces, and the limit is ${grouped(MAX_PLACED_FACES)}.`;
    throw new InputError(cause, 'Export only the bodies to be cut.');
  }
  if (count > 0) return;
  if (listed > 0)
    throw new InputError(`${name} is damaged: none of its faces can be built.`, 'Export it again.');
  const hasCurves = root && distinct(root.shape, 'Ed').length > 0;
  const cause = hasCurves ? 'has only curves, and no surfaces to cut' : 'has no solids or surfaces';
  throw new InputError(`${name} ${cause}.`, EXPORT_SURFACES);
}

/** Places every face of a shape, converting each only once. */
export async function readBodies(
  name: string,
  root: Use | undefined,
  manifest: Manifest,
  { signal, onProgress }: WorkOptions,
): Promise<CadReading> {
  checkFaces(name, root, manifest.faces);
  const total = distinct(root.shape, 'Fa').length;
  const dropped = Math.max(0, manifest.faces - total);
  const converted = new Map<Shape, TrimmedFace | undefined>();
  const bodies: Body[] = [];
  let [failedFaces, gap, lidCount] = [dropped, 0, 0];

  for (const { shape: whole, faces: uses } of groupsOf(root)) {
    // Measured where the faces are converted, because a placement may scale them.
    const tolerance = TRIM_SHARE * extentOf(whole ? [inPlace(whole)] : uses);
    const faces: Face[] = [];
    const borders: Border[] = [];
    const facets: Facets[] = [];
    const lids = dropped > 0 && manifest.isClosed ? lidsOver(rimsOf(uses)) : [];
    for (const use of uses) {
      const { shape } = use;
      await breathe(signal);
      onProgress?.({ stage: 'Reading faces', fraction: converted.size / total });
      if (!converted.has(shape)) converted.set(shape, trimmedFace(shape, tolerance));
      const trimmed = converted.get(shape);
      if (trimmed) {
        const location = composed(use.location, shape.surface!.location);
        const { patch, loops } = trimmed.face;
        const face = { patch: { ...patch, points: locatedPoints(location, patch.points, 4) }, loops };
        faces.push(use.reversed !== determinantOf(location) < 0 ? turnedOver(face) : face);
        for (const border of trimmed.borders)
          borders.push({
            ...border,
            location: composed(use.location, border.location),
            at: (t) => located(location, border.at(t)),
          });
      } else if (shape.facets) facets.push(placedFacets(shape.facets, use));
      else {
        failedFaces++;
        lids.push(...lidsOver([...usesOf(use, 'Ed')]));
      }
    }
    // Loose faces share an edge only by being repeats of each other.
    if (whole) gap = Math.max(gap, widestGap(borders));
    lidCount += lids.length;
    // The kernel turns solids outward itself.
    const isInsideOut = whole?.kind === 'Sh' && faces.length > 0 && facesInward(faces);
    bodies.push({
      name: manifest.nameOf?.(uses.length) ?? '',
      faces: isInsideOut ? faces.map(turnedOver) : faces,
      facets: joined([...facets, ...lids]),
    });
  }

  const warnings = [];
  const errors = [...converted.values()].flatMap((face) => face?.error ?? []);
  if (errors.length > 0) {
    const worst = brief(
      errors.reduce((a, b) => Math.max(a, b)),
      2,
    );
    warnings.push(`${counted(errors.length, 'offset face')} had to be approximated, to within ${worst} mm.`);
  }
  if (lidCount > 0) {
    warnings.push(
      `${counted(lidCount, 'outline')} of missing faces got a lid of facets, which is not the true shape.`,
    );
  }
  return { bodies, declaredUnits: manifest.declaredUnits, failedFaces, gap, warnings };
}
