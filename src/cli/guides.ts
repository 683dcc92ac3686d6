import type { Guide } from './command.ts';
import {
  FINISH_FLAGS,
  PATTERN_FLAGS,
  PLACEMENT_FLAGS,
  ROUGH_FLAGS,
  STOCK_FLAGS,
  TAB_FLAGS,
  TILT_FLAGS,
} from './settings/flags.ts';
import { MACHINE_FLAGS } from './settings/machine.ts';
import { AVOID_FLAGS, MOUNTING_FLAGS } from './settings/mounting.ts';
import { TURNING_FLAGS } from './settings/turning.ts';
import { VARIANT_FLAGS } from './settings/variants.ts';

const named = (names: string) => names.split(' ');
const all = (...tables: object[]) => tables.flatMap((table) => Object.keys(table));

const TILTING = [
  'posture',
  ...all(TILT_FLAGS),
  ...named('smoothing hold-lead no-centre-flat overhangs approach'),
];

const JOB_GROUPS = {
  'Model and stock': [...all(PLACEMENT_FLAGS, STOCK_FLAGS), 'origin'],
  'Material and feeds': named('material flutes feed plunge-feed spindle'),
  Finishing: all(FINISH_FLAGS, PATTERN_FLAGS).filter((name) => !TILTING.includes(name)),
  Roughing: all(ROUGH_FLAGS),
  'More cuts': [...named('rest pocket v-carve drill cut-out'), ...all(TAB_FLAGS), 'two-sided'],
  'Every cut': named('direction boundary depth tolerance safe-height'),
  'Holders and clamps': all(MOUNTING_FLAGS, AVOID_FLAGS),
  'Machine and controller': [...named('post program-units no-arcs'), ...all(MACHINE_FLAGS)],
  'Four axes': [...all(TURNING_FLAGS), 'sides', 'first-side'],
  'Five axes': TILTING,
};

/** By command, for those with too many options to read as one list. */
export const GUIDES: Partial<Record<string, Guide>> = {
  cut: {
    examples: [
      ['burin cut relief.stl -o relief.nc', 'Burin picks the cutters, roughs and finishes.'],
      [
        'burin cut sign.stl -o sign.nc --router shapeoko --material softwood --tool ball:3 --cut-out flat:6',
        'With your router, wood and cutters, and cut out with tabs.',
      ],
      ['burin cut leg.stl -o leg.nc --machine xyza --post grblhal', 'On a rotary axis that lies along X.'],
      ['burin cut relief.stl -o relief.nc --auto --scallop 0.05', 'The quickest cuts for that finish.'],
    ],
    groups: {
      Files: named('output report export-model save-job'),
      'Plan for me': named('auto library'),
      ...JOB_GROUPS,
    },
  },
  compare: {
    examples: [
      ['burin compare relief.stl', 'Burin suggests the entries.'],
      [
        'burin compare relief.stl --tools ball:3,ball:6 --scallop 0.02 -o table.csv',
        'Two cutters, for the same ridges.',
      ],
      [
        'burin compare mould.json --try ball:16,upright --try inclined,lead=6 --try multi-point',
        'A ball against tilted cutters.',
      ],
    ],
    groups: {
      Entries: [...all(VARIANT_FLAGS), 'cut'],
      Results: named('output json sections slice'),
      ...JOB_GROUPS,
    },
  },
};
