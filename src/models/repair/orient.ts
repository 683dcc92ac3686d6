import type { WorkOptions } from '../../base/work.ts';
import { sizeOf, type Box } from '../../geometry/box.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { findEnclosers } from './nesting.ts';
import { findShells, type Measures, type Shell } from './shells.ts';
import { viewFromAbove, type TopView } from './top-view.ts';

/** A surface is a sheet if, seen from above, this much more of it faces one way than the other. */
const SHEET_ONE_SIDEDNESS = 0.8;
/** Volumes and areas below this share of the largest possible are rounding. */
const NEGLIGIBLE = 1e-6;
/** A patch is turned only if it shows this many times more of its back than of its front. */
const FRONT_VOTES = 2;
const voteOf = (facing: number): number => (facing > 0 ? FRONT_VOTES : -1);

export interface Orientation {
  /** For each triangle, 1 if it must be turned over to face outward. */
  readonly turns: Uint8Array;
  /** Triangles wound against their neighbours, or in an open patch that faced down. */
  readonly strays: number;
  readonly insideOutBodies: number;
  readonly sheetFacedDown: boolean;
  readonly cavities: number;
}

const isSheet = ({ areaZ, planArea, area }: Measures): boolean =>
  planArea > NEGLIGIBLE * area && Math.abs(areaZ) > SHEET_ONE_SIDEDNESS * planArea;

/** An open surface's volume depends on the point it is measured from; this asks for the same sign from all. */
function enclosesVolume({ volume, area, areaX, areaY, areaZ }: Measures, box: Box): boolean {
  const [x, y, z] = sizeOf(box);
  const doubt = (Math.abs(areaX) * x + Math.abs(areaY) * y + Math.abs(areaZ) * z) / 6;
  return Math.abs(volume) > doubt + NEGLIGIBLE * area * Math.sqrt(area);
}

/** Whether loose patches add up to a body whose faces do not quite meet. */
async function isBody(
  { members, measures }: Shell,
  box: Box,
  look: () => Promise<TopView>,
): Promise<boolean> {
  if (!enclosesVolume(measures, box) || isSheet(measures)) return false;
  if (measures.volume > 0) return true;
  // Sheets that face opposite ways have a volume too, but only an inside-out body shows mostly its back.
  const { triangles, facings } = await look();
  const votes = new Map<number, number>();
  triangles.forEach((triangle, pixel) =>
    votes.set(triangle, (votes.get(triangle) ?? 0) + voteOf(facings[pixel])),
  );
  return members.reduce((sum, triangle) => sum + (votes.get(triangle) ?? 0), 0) <= 0;
}

/** Decides which triangles face the wrong way. Where the mesh does not show it, the file is believed. */
export async function findOrientation(
  mesh: Mesh,
  mates: Int32Array,
  box: Box,
  work: WorkOptions,
): Promise<Orientation> {
  const { reversed, patchOf, solids, loose } = await findShells(mesh, mates, box, work);
  const turns = reversed.slice();
  const turnOver = ({ members }: Shell) => {
    for (let i = 0; i < members.length; i++) turns[members[i]] ^= 1;
  };

  const looseIsBody = await isBody(loose, box, () => viewFromAbove(mesh, turns, box, work));
  const shells = solids
    .filter(({ measures }) => enclosesVolume(measures, box))
    .concat(looseIsBody ? [loose] : [])
    .sort((a, b) => Math.abs(b.measures.volume) - Math.abs(a.measures.volume));
  const isInward = (index: number) => shells[index].measures.volume < 0;

  // What lies inside a body turns with that body, so a cavity stays a cavity.
  const anyInward = shells.some((_, index) => isInward(index));
  const enclosers = await findEnclosers(mesh, anyInward ? shells : [], work);
  const mustTurn = (index: number) => anyInward && isInward(enclosers[index] < 0 ? index : enclosers[index]);
  let insideOutBodies = 0;
  let cavities = 0;
  for (const [index, shell] of shells.entries()) {
    if (mustTurn(index)) turnOver(shell);
    if (mustTurn(index) && enclosers[index] < 0) insideOutBodies++;
    if (mustTurn(index) !== isInward(index)) cavities++;
  }

  // Beside a body with holes, loose patches are most likely the missing pieces.
  const holed = shells.findIndex(({ measures }) => measures.rim > 0);
  if (!looseIsBody && holed >= 0 && mustTurn(holed)) turnOver(loose);

  // An open patch has no inside, so its front is the side that the cutter meets.
  let sheetFacedDown = false;
  if (loose.members.length > 0) {
    const backs = patchesSeenFromBehind(await viewFromAbove(mesh, turns, box, work), patchOf);
    const facedDown = backs.size > 0 ? loose.members.filter((triangle) => backs.has(patchOf[triangle])) : [];
    sheetFacedDown = facedDown.length === loose.members.length;
    for (const triangle of facedDown) {
      turns[triangle] ^= 1;
      if (!sheetFacedDown) reversed[triangle] ^= 1;
    }
  }
  let strays = 0;
  for (let at = reversed.indexOf(1); at >= 0; at = reversed.indexOf(1, at + 1)) strays++;
  return { turns, strays, insideOutBodies, sheetFacedDown, cavities };
}

function patchesSeenFromBehind({ triangles, facings }: TopView, patchOf: Uint32Array): Set<number> {
  const votes = new Map<number, number>();
  triangles.forEach((triangle, pixel) => {
    if (triangle < 0) return;
    const patch = patchOf[triangle];
    votes.set(patch, (votes.get(patch) ?? 0) + voteOf(facings[pixel]));
  });
  return new Set([...votes.keys()].filter((patch) => votes.get(patch)! < 0));
}
