import type { Entry } from '../../base/fields.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { buildRelief } from './relief.ts';

export interface SampleModel extends Entry {
  /** A closed solid in millimetres, standing on Z 0. */
  readonly build: () => Mesh;
}

export const SAMPLE_MODELS = {
  relief: {
    label: 'Waves',
    help: 'Gentle hills and hollows on a 100 mm square, for a 6 mm ball.',
    build: () => buildRelief(),
  },
} satisfies Record<string, SampleModel>;

export type SampleModelName = keyof typeof SAMPLE_MODELS;
