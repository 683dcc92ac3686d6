import type { Face } from '../geometry/nurbs/face.ts';
import type { Mesh } from '../geometry/mesh.ts';
import type { Units } from './units.ts';

/** A solid, shell or mesh of a file, where its assembly places it, in millimetres. */
export interface Body {
  /** As the file names it; may be empty. */
  readonly name: string;
  readonly faces: readonly Face[];
  /** What the file gives only as triangles, and lids over any faces that failed. */
  readonly facets?: Mesh;
}

/** What an importer of a format with bodies or declared units gives. */
export interface CadReading {
  readonly bodies: readonly Body[];
  /** What the file declared, for the summary. The bodies are already in millimetres. */
  readonly declaredUnits?: Units | string;
  /** How many faces could not be read. */
  readonly failedFaces: number;
  /** The widest that the file's own faces part where they should meet, in millimetres. */
  readonly gap: number;
  /** What was odd or was repaired, in plain words. */
  readonly warnings: string[];
}
