import type { ExactFaces } from '../geometry/mesh.ts';
import { pointOn } from '../geometry/nurbs/patch.ts';
import type { MeshTree } from '../geometry/tree.ts';
import type { Pose } from '../geometry/vector.ts';
import { offsetProfile, type Profile } from '../tooling/profile.ts';
import { type AxialDrop, AxialDropper, type Contact } from './axial.ts';
import { FeatureDrop, NEAR } from './features.ts';
import { Frame } from './frame.ts';

/** A piece of surface: x, y, z in the cutter's frame and u, v for each corner, then its patch and its error. */
const CORNER = 5;
const PATCH = 3 * CORNER;
const ERROR = PATCH + 1;
const PIECE = ERROR + 1;
/** The corners of the four quarters: 0 to 2 are the piece's own, and 3 to 5 the middles of its edges. */
const QUARTERS = [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5];
/** Halving a piece quarters its error only in the limit, so its bounds allow for more. */
const CAUTION = 1.3;
/** A cutter that fits a surface exactly, as a ball does its socket, keeps every piece in the running. */
const MOST_PIECES = 30_000;

interface Bound {
  readonly features: FeatureDrop;
  readonly rise: number;
}

/**
 * Drops a cutter on the exact surfaces behind a mesh. The mesh finds every triangle that could hold the
 * first contact, given its error. Those are quartered on the surface, and the ones that a grown and a
 * shrunk cutter rule out are dropped, until the error is small enough. So the search is global, and
 * boundaries, creases and two near-equal contacts need no care of their own.
 */
export class SurfaceDropper implements AxialDrop {
  readonly profile: Profile;
  private readonly exact: ExactFaces;
  private readonly grown: AxialDropper;
  private readonly shrunk: AxialDropper;
  private readonly levels: { error: number; undivided: Bound; upper: Bound; lower: Bound }[] = [];
  private readonly plain: Bound;
  private readonly frame = new Frame();
  private pieces = new Float64Array(256 * PIECE);
  private kept = new Float64Array(256 * PIECE);
  private readonly corners = new Float64Array(7 * CORNER);

  constructor(tree: MeshTree, exact: ExactFaces, profile: Profile, precision: number) {
    this.profile = profile;
    this.exact = exact;
    const margin = (error: number) => Math.min(CAUTION * error + 1e-10, profile.radius / 2);
    const dropper = new AxialDropper(tree, profile);
    this.grown = dropper.offset(margin(exact.error));
    this.shrunk = dropper.offset(-margin(exact.error));
    const boundOf = (distance: number): Bound => {
      const offset = offsetProfile(profile, distance);
      return { features: new FeatureDrop(offset.profile), rise: offset.rise };
    };
    this.plain = boundOf(0);
    for (let error = exact.error / 4; 4 * error > precision; error /= 4) {
      this.levels.push({
        error,
        undivided: boundOf(margin(4 * error)),
        upper: boundOf(margin(error)),
        lower: boundOf(-margin(error)),
      });
    }
  }

  drop(pose: Pose, floor: number): Contact | undefined {
    let least = this.shrunk.drop(pose, floor)?.lift ?? floor;
    this.frame.place(pose.tip, pose.axis);
    let count = this.gather(this.grown.trianglesAbove(pose, least));
    for (const { error, undivided, upper, lower } of this.levels) {
      if (count > MOST_PIECES) break;
      if (this.kept.length < 4 * count * PIECE) this.kept = new Float64Array(8 * count * PIECE);
      const { pieces, kept } = this;
      let end = 0;
      for (let at = 0; at < count * PIECE; at += PIECE) {
        // Until it is divided, a piece still has the error of the level before.
        if (this.rest(undivided, pieces, at, least) <= least) continue;
        const first = end;
        const last = this.divide(at, error, first);
        for (let part = first; part < last; part += PIECE) {
          if (this.rest(upper, kept, part, least) <= least) continue;
          least = this.rest(lower, kept, part, least);
          if (part > end) kept.copyWithin(end, part, part + PIECE);
          end += PIECE;
        }
      }
      [this.pieces, this.kept, count] = [kept, pieces, end / PIECE];
    }
    let best = floor;
    for (let at = 0; at < count * PIECE; at += PIECE) best = this.rest(this.plain, this.pieces, at, best);
    return best > floor ? { ...this.frame.contactOf(this.plain.features), lift: best } : undefined;
  }

  private gather(triangles: readonly number[]): number {
    if (this.pieces.length < triangles.length * PIECE)
      this.pieces = new Float64Array(2 * triangles.length * PIECE);
    const { pieces, exact } = this;
    const { tree } = this.grown;
    triangles.forEach((triangle, index) => {
      const at = index * PIECE;
      for (let corner = 0; corner < 3; corner++) {
        const to = at + corner * CORNER;
        this.frame.takePoint(tree.positions, 3 * tree.triangles[3 * triangle + corner], pieces, to);
        pieces[to + 3] = exact.uvs[6 * triangle + 2 * corner];
        pieces[to + 4] = exact.uvs[6 * triangle + 2 * corner + 1];
      }
      pieces[at + PATCH] = exact.faces[triangle];
      pieces[at + ERROR] = exact.errors[triangle];
    });
    return triangles.length;
  }

  /** Writes a piece to `kept`, in quarters if its error is over the one given. Returns where that ends. */
  private divide(at: number, error: number, to: number): number {
    const { pieces, kept, corners } = this;
    if (pieces[at + ERROR] <= error) {
      for (let i = 0; i < PIECE; i++) kept[to + i] = pieces[at + i];
      return to + PIECE;
    }
    const patch = this.exact.patches[pieces[at + PATCH]];
    for (let i = 0; i < PATCH; i++) corners[i] = pieces[at + i];
    for (let edge = 0; edge < 3; edge++) {
      const a = edge * CORNER;
      const b = ((edge + 1) % 3) * CORNER;
      const middle = (3 + edge) * CORNER;
      corners[middle + 3] = (corners[a + 3] + corners[b + 3]) / 2;
      corners[middle + 4] = (corners[a + 4] + corners[b + 4]) / 2;
      pointOn(patch, corners[middle + 3], corners[middle + 4], corners, 6 * CORNER);
      this.frame.takePoint(corners, 6 * CORNER, corners, middle);
    }
    for (let quarter = 0; quarter < 12; quarter += 3, to += PIECE) {
      for (let corner = 0; corner < 3; corner++) {
        const from = QUARTERS[quarter + corner] * CORNER;
        for (let i = 0; i < CORNER; i++) kept[to + corner * CORNER + i] = corners[from + i];
      }
      kept[to + PATCH] = pieces[at + PATCH];
      kept[to + ERROR] = pieces[at + ERROR] / 4;
    }
    return to;
  }

  /** The lift that a piece gives a cutter, or `floor` if that is more. */
  private rest({ features, rise }: Bound, pieces: Float64Array, at: number, floor: number): number {
    for (let corner = 0; corner < 3; corner++) {
      for (let k = 0; k < 3; k++) features.corners[3 * corner + k] = pieces[at + corner * CORNER + k];
    }
    features.best = floor + rise;
    return features.triangle(NEAR) ? features.best - rise : floor;
  }
}

/** Drops on the exact surfaces, to within `precision`, where the mesh has them, and on the mesh otherwise. */
export const finestDrop = (tree: MeshTree, profile: Profile, precision: number): AxialDrop =>
  tree.exact ? new SurfaceDropper(tree, tree.exact, profile, precision) : new AxialDropper(tree, profile);
