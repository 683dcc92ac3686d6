import type { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { MACHINES } from '../../machine/machines.ts';
import { type Machine, machineSchema, settingApplies } from '../../machine/settings.ts';
import { settingsOfRouter } from '../../tooling/routers.ts';
import { type Flag, numbersOf, setting, toggle, validated, type Values } from '../flags.ts';

const { shape } = machineSchema;

/** A flag for several numbers of the machine, each within the limits of its own setting. */
const several = (value: string, help: string, schemas: z.ZodType<number | undefined>[]): Flag<number[]> => ({
  value,
  help,
  read: (text, name) =>
    numbersOf(text, /[,:]/, value, name).map((number, index) =>
      validated(schemas[index], number, `${value.split(/[,:]/)[index]} in ${name}`, text),
    ),
});

export const MACHINE_FLAGS = {
  machine: setting(shape.kind),
  router: setting(
    shape.router,
    'The make of machine, which sets its post, its speeds and the suggested feeds.',
  ),
  'rapid-feed': setting(shape.rapidFeed),
  'z-feed': setting(shape.zFeed),
  acceleration: setting(shape.acceleration),
  'tool-change': setting(shape.toolChange),
  tcp: toggle('Tip control: X, Y and Z are the tip on the part, and the control knows the pivots.'),
  pivot: several('X,Y,Z', "In work coordinates: the table's C axis, at the height of its tilting axis.", [
    shape.pivotX,
    shape.pivotY,
    shape.pivotZ,
  ]),
  'axis-offset': setting(shape.axisOffset),
  'pivot-length': setting(shape.pivotLength),
  'tilt-range': several('MIN:MAX', "The travel of A or B, in degrees with the machine's own signs.", [
    shape.tiltMin,
    shape.tiltMax,
  ]),
  'turn-range': several('MIN:MAX', 'The same for C.', [shape.turnMin, shape.turnMax]),
  'tilt-direction': setting(shape.tiltDirection),
  'turn-direction': setting(shape.turnDirection),
  'rotary-feed': setting(shape.rotaryFeed),
  'rotary-acceleration': setting(shape.rotaryAcceleration),
  'no-inverse-time': toggle('On a fourth axis, work out an ordinary feed for each line in place of G93.'),
  'swing-height': setting(shape.swingHeight),
};
type MachineValues = Values<typeof MACHINE_FLAGS>;

/** The settings that flags give to a machine of a kind. A flag for a part that it lacks is refused. */
export function machineChangesOf(flags: MachineValues, usualKind: Machine['kind']): Partial<Machine> {
  const { machine: kind = usualKind, pivot, 'tilt-range': tilts, 'turn-range': turns } = flags;
  const byFlag: Record<keyof MachineValues, Partial<Machine>> = {
    machine: { kind },
    router: { router: flags.router },
    'rapid-feed': { rapidFeed: flags['rapid-feed'] },
    'z-feed': { zFeed: flags['z-feed'] },
    acceleration: { acceleration: flags.acceleration },
    'tool-change': { toolChange: flags['tool-change'] },
    tcp: { tcp: flags.tcp },
    pivot: { pivotX: pivot?.[0], pivotY: pivot?.[1], pivotZ: pivot?.[2] },
    'axis-offset': { axisOffset: flags['axis-offset'] },
    'pivot-length': { pivotLength: flags['pivot-length'] },
    'tilt-range': { tiltMin: tilts?.[0], tiltMax: tilts?.[1] },
    'turn-range': { turnMin: turns?.[0], turnMax: turns?.[1] },
    'tilt-direction': { tiltDirection: flags['tilt-direction'] },
    'turn-direction': { turnDirection: flags['turn-direction'] },
    'rotary-feed': { rotaryFeed: flags['rotary-feed'] },
    'rotary-acceleration': { rotaryAcceleration: flags['rotary-acceleration'] },
    'no-inverse-time': { inverseTime: flags['no-inverse-time'] ? false : undefined },
    'swing-height': { swingHeight: flags['swing-height'] },
  };
  for (const [name, changes] of Object.entries(byFlag)) {
    if (!(name in flags) || Object.keys(changes).some((key) => settingApplies(kind, key))) continue;
    if (MACHINES[kind].rotary)
      throw new InputError(
        `--${name} is for a part that the machine ${kind} does not have.`,
        'Leave it out.',
      );
    throw new InputError(
      `--${name} needs a machine with a rotary axis.`,
      'Name one, as in --machine xyzac, or leave it out.',
    );
  }
  const changes: Partial<Machine> = Object.assign({}, ...Object.values(byFlag));
  if (!flags.router) return changes;
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...settingsOfRouter(flags.router), ...Object.fromEntries(given) };
}
