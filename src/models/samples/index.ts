import type { Entry } from '../../base/fields.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { buildRelief } from './relief.ts';
import { buildRosette } from './rosette.ts';
import { buildShell } from './shell.ts';
import { buildTestBlock } from './test-block.ts';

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
  rosette: {
    label: 'Rosette',
    help: 'A carved flower in a rope border, 80 mm across, for a 3 mm ball.',
    build: buildRosette,
  },
  shell: {
    label: 'Shell dish',
    help: 'A fluted scallop shell to hold keys or soap, 90 mm across, for a 6 mm ball.',
    build: buildShell,
  },
  'test-block': {
    label: 'Test block',
    help: 'A pocket, a boss, a dome, a ramp, a thin rib and a bowl, to see what each pattern does.',
    build: buildTestBlock,
  },
} satisfies Record<string, SampleModel>;

export type SampleModelName = keyof typeof SAMPLE_MODELS;
