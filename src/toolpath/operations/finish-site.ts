import { DEGREE } from '../../base/maths.ts';
import { type Box, boxOf, widen } from '../../geometry/box.ts';
import { type Polygon, rectangleOf, surroundOf } from '../../geometry/polygon.ts';
import { asOutline, common, filled } from '../../geometry/shape.ts';
import { UP } from '../../geometry/vector.ts';
import { type Profile, profileOf } from '../../tooling/profile.ts';
import { type Avoidance, avoidanceOf } from '../avoid/avoidance.ts';
import { curtainUnder, ROUGHED_SKIN } from '../avoid/curtain.ts';
import { outlineOf } from '../boundary.ts';
import { needsFiveAxes } from '../indexed.ts';
import { edgeReachOf } from '../lean/follow.ts';
import { type Leaning, tiltSchema } from '../lean/settings.ts';
import { POSTURES } from '../postures/index.ts';
import { checkSolver } from '../postures/solvers.ts';
import { pointOver } from '../postures/through-point.ts';
import { stripWidths } from '../scallop.ts';
import type { Site } from '../site.ts';
import { budgetOf } from '../tolerance.ts';
import { automatic, patternOf, postureOf, type Settings, titleOf } from './finish-settings.ts';
import type { Workpiece } from './operation.ts';

function leaningOf({ tree, rotaries, stock, floor }: Workpiece, settings: Settings): Leaning {
  if (!rotaries)
    throw needsFiveAxes(
      `The posture ${settings.posture} of "${titleOf(settings)}"`,
      'keep the cutter upright',
    );
  const usual = automatic(settings);
  const tilt = settings.tilt ?? tiltSchema.parse({});
  const {
    limit,
    smoothing = usual.smoothing,
    centreFlat,
    solver,
    lead = usual.lead,
    side = usual.side,
  } = tilt;
  if (postureOf(settings) !== 'upright') checkSolver(solver, tree);
  const reach = Math.max(-rotaries.tilts[0], rotaries.tilts[1]);
  return {
    rotaries,
    table: settings.depth === undefined ? stock.box.min[2] : floor,
    limit: limit === undefined ? Math.min(usual.limit * DEGREE, reach) : limit * DEGREE,
    smoothing,
    centreFlat,
    solver,
    lead: lead * DEGREE,
    side: side * DEGREE,
    holdLead: tilt.holdLead ?? false,
    point: pointOver(tree.box, tilt),
    // Passes that are the same either way need not be laid out back and forth.
    given: POSTURES[postureOf(settings)].isDirected ? tilt : { ...tilt, oneWay: true },
  };
}

/** With a set scallop, a leaning cutter is never worse than its corner alone. */
const cornerOf = (profile: Profile): Profile =>
  profileOf({ shape: 'ball', diameter: 2 * Math.max(profile.corner, profile.radius / 20) });

function boundaryOf({ limit }: Workpiece, settings: Settings): Polygon | undefined {
  const own = settings.boundary && outlineOf(settings.boundary);
  return limit ? asOutline(own ? common(limit, filled([own])) : limit) : own;
}

/** A posture that leans is steered, and so is an upright ball on five axes. Any other cut is only trimmed. */
function avoidanceFor(workpiece: Workpiece, settings: Settings, own?: Leaning): Avoidance | undefined {
  const { surroundings, rotaries, table, stock, isRoughed } = workpiece;
  if (!surroundings) return undefined;
  const { cutter, holder } = settings.tool;
  const leaning =
    own ?? (rotaries && !table && cutter.shape === 'ball' ? leaningOf(workpiece, settings) : undefined);
  if (!isRoughed || !holder || surroundings.stock) return avoidanceOf(surroundings, settings.tool, leaning);
  // Only a holder that leans can get in under the part.
  const curtain =
    (leaning || table) && curtainUnder(surroundings.part, table ?? { up: UP, height: stock.box.min[2] });
  const margin = surroundings.margin + ROUGHED_SKIN;
  return avoidanceOf({ ...surroundings, stock: curtain, margin }, settings.tool, leaning);
}

export function siteOf(workpiece: Workpiece, settings: Settings): Site {
  const { tree, target, avoided, stock, tolerance, floor } = workpiece;
  const profile = profileOf(settings.tool.cutter);
  const posture = postureOf(settings);
  const leaning = POSTURES[posture].leans ? leaningOf(workpiece, settings) : undefined;
  const { scallop, stepover = automatic(settings).stepover } = settings;
  const pitch =
    scallop === undefined ? stepover : stripWidths(leaning ? cornerOf(profile) : profile, scallop)(0);
  const boundary = boundaryOf(workpiece, settings);
  const overhang = profile.radius - tolerance;
  const limits = [leaning ? (target ?? tree).box : widen(stock.box, overhang)];
  // Stock that is thicker than the model has a floor to finish all over; otherwise the table is there.
  if (target || stock.box.min[2] >= floor) limits.push(widen((target ?? tree).box, profile.radius + pitch));
  if (boundary) limits.push(boxOf(boundary.flatMap(([x, y]) => [x, y, floor])));
  const region = limits.reduce(overlap);
  const budget = budgetOf(tolerance);
  return {
    profile,
    floor,
    stock: stock.box,
    region,
    boundary,
    outlines: leaning
      ? [boundary ?? rectangleOf(widen(region, edgeReachOf({ pitch, profile })))]
      : [surroundOf(stock.box, overhang), boundary ?? rectangleOf(region)],
    spacing: scallop === undefined ? { stepover } : { scallop },
    pitch,
    // An arc can replace only chords that sag less than it may stray.
    budget: patternOf(settings).isLevel ? { ...budget, chord: budget.fit, fit: budget.chord } : budget,
    target,
    avoided,
    posture,
    leaning,
    avoidance: avoidanceFor(workpiece, settings, leaning),
  };
}

const overlap = (a: Box, b: Box): Box => ({
  min: [Math.max(a.min[0], b.min[0]), Math.max(a.min[1], b.min[1]), a.min[2]],
  max: [Math.min(a.max[0], b.max[0]), Math.min(a.max[1], b.max[1]), a.max[2]],
});
