import { cutsOn } from '../../job/remount.ts';
import type { Job } from '../../job/schema.ts';
import { undersideCount } from '../../job/sides.ts';
import { turningAxisOf } from '../../machine/kinematics.ts';
import { type PostName, POSTS } from '../../machine/posts/index.ts';
import { type Machine, MACHINES, settingApplies } from '../../machine/settings.ts';
import { type RouterName, settingsOfRouter } from '../../tooling/routers.ts';
import { operationOf, type OperationSettings } from '../../toolpath/operations/index.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';

type Kind = Machine['kind'];

export const axesOf = (kind: Kind): 3 | 4 | 5 =>
  turningAxisOf({ kind }) ? 4 : MACHINES[kind].rotary ? 5 : 3;

export const FIVE_AXIS_MACHINES = Object.fromEntries(
  Object.entries(MACHINES).filter(([kind]) => axesOf(kind as Kind) === 5),
);

export const hasRotaries = ({ machine }: Job): boolean => axesOf(machine.kind) > 3;
export const isTurned = ({ machine }: Job): boolean => axesOf(machine.kind) === 4;
export const hasFiveAxes = ({ machine }: Job): boolean => axesOf(machine.kind) === 5;

export const leans = (settings: OperationSettings): boolean =>
  'posture' in settings && POSTURES[settings.posture].leans;

export const needsRotaries = ({ operations }: Job): boolean =>
  operations.some(
    (settings) =>
      settings.kind.startsWith('five-axis') ||
      leans(settings) ||
      ('approach' in settings && settings.approach),
  );

/** Turned work needs a controller that drives a fourth axis, and a lathe's takes nothing else. */
export function postSuits(post: PostName, kind: Kind): boolean {
  const { fourth } = POSTS[post];
  return axesOf(kind) === 4 ? fourth !== undefined : !fourth?.isLathe;
}

/** Controllers of the same family that can drive a fourth axis. */
const TURNING_KIN: Partial<Record<PostName, PostName>> = { grbl: 'grblhal' };

/** The controller, or else one of its family, that can run this kind of machine. */
export function ablePost(post: PostName, kind: Kind): PostName | undefined {
  if (axesOf(kind) === 5) return POSTS[post].rotary ? post : undefined;
  return postSuits(post, kind) ? post : TURNING_KIN[post];
}

const suits = (settings: OperationSettings, kind: Kind) =>
  Boolean(operationOf(settings).isRotary) === (axesOf(kind) === 4);

/** The cuts that have no counterpart on another kind of machine. */
export const cutsLostOn = ({ operations }: Job, kind: Kind): OperationSettings[] =>
  cutsOn({ kind }, operations).filter((settings) => !suits(settings, kind));

/** The job's settings on another kind of machine, without those that mean nothing there. */
export function onMachine(job: Job, kind: Kind, post = job.machine.post): unknown {
  const [before, after] = [job.machine.kind, kind].map(axesOf);
  // The limits of a cradle are not those of an axis that winds on.
  const like = before === after ? kind : 'xyz';
  const kept = Object.entries(job.machine).filter(([name]) => settingApplies(like, name));
  const upright = (settings: OperationSettings) => ({
    ...settings,
    ...(leans(settings) && { posture: 'upright', tilt: undefined }),
    ...('approach' in settings && { approach: undefined }),
  });
  // Stock that turns has no underside of its own.
  const own = job.operations.slice(after === 4 ? undersideCount(job.operations) : 0);
  const cuts = cutsOn({ kind }, own).filter((settings) => suits(settings, kind));
  const usual = [
    { kind: 'rotary-rough', tool: { cutter: { shape: 'flat', diameter: 6 } } },
    { kind: 'rotary-finish', tool: { cutter: { shape: 'ball', diameter: 6 } } },
  ];
  return {
    ...job,
    machine: { ...Object.fromEntries(kept), kind, post },
    operations: cuts.length === 0 ? usual : after === 5 ? cuts : cuts.map(upright),
  };
}

/** A router brings its speeds, and its controller too, or one of that family, if it can run the job. */
export function withRouter(job: Job, router?: RouterName): Machine {
  const { machine } = job;
  if (!router) return { ...machine, router };
  const { post = machine.post, ...speeds } = settingsOfRouter(router);
  return { ...machine, ...speeds, post: ablePost(post, machine.kind) ?? machine.post };
}
