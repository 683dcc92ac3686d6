import type { Entry } from '../base/fields.ts';
import type { InputError } from '../base/errors.ts';
import type { WorkOptions } from '../base/work.ts';
import type { Box } from '../geometry/box.ts';
import type { Mesh } from '../geometry/mesh.ts';
import type { Patch } from '../geometry/nurbs/patch.ts';

/** An opened file, in the file's own units and coordinates. */
export interface Model {
  readonly mesh: Mesh;
  readonly box: Box;
  /** Exact surfaces, as the file gives them. The mesh is then only a fair likeness, though its box is true. */
  readonly patches?: readonly Patch[];
  /** The faces that the file defines. In a mesh file, every triangle is one. */
  readonly faces: number;
  /** Pieces that share no vertex. A sealed cavity belongs to the body round it. */
  readonly bodies: number;
  /** Edges with one triangle, apart from seams that only rounding keeps open; or sides of patches that meet no other. */
  readonly openEdges: number;
  /** Edges with three or more triangles. */
  readonly nonManifoldEdges: number;
  /** What was odd or was repaired, in plain words. */
  readonly warnings: string[];
}

export interface ModelFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What a file holds, before it is surveyed and repaired. */
export interface Reading {
  readonly mesh: Mesh;
  readonly faces: number;
  readonly warnings: string[];
  /** Set when the file may have lost its end. A closed surface shows that it has not. */
  readonly errorIfOpen?: InputError;
}

/** What a file of exact surfaces holds. */
export interface SurfaceReading {
  readonly patches: readonly Patch[];
  readonly warnings: string[];
}

export interface Importer extends Entry {
  /** Judges by content alone, and looks only at the start of the file. */
  readonly recognises: (bytes: Uint8Array) => boolean;
  readonly read: (file: ModelFile, work: WorkOptions) => Promise<Reading | SurfaceReading>;
}
