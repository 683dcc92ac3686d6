import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { type Entry, field, oneOf } from '../../base/fields.ts';
import { clamp, length2 } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { facetNormal, type Mesh } from '../../geometry/mesh.ts';
import { type Patch, pointOn } from '../../geometry/nurbs/patch.ts';
import { distance, pointAt } from '../../geometry/polyline.ts';
import { cross, minus } from '../../geometry/vector.ts';
import { contactRadius } from '../../tooling/profile.ts';
import { POSTURES } from '../postures/index.ts';
import { stripWidths } from '../scallop.ts';
import { checkFinishLength, type Guide, type Site } from '../site.ts';
import { type Family, guidesAt } from '../strip/family.ts';
import { stopsByStrips } from '../strips.ts';
import { definePattern } from './pattern.ts';

export const FLOWS = {
  u: { label: 'Along U', help: "Passes follow the surface's first direction." },
  v: { label: 'Along V', help: "Passes follow the surface's second direction." },
} satisfies Record<string, Entry>;

/** A patch is measured on this many lines each way. */
const SURVEY = 48;
const LEAST_UPWARD = 0.02;

export const flowline = definePattern({
  label: 'Flowline',
  help: "Passes that follow a NURBS surface's own curves from edge to edge.",
  isSpaced: true,
  isFromAbove: true,
  schema: z.strictObject({
    kind: z.literal('flowline'),
    flow: field(oneOf(FLOWS).default('v'), {
      label: 'Flow',
      help: "Which of the surface's two directions to follow.",
    }),
  }),

  async guides(tree, site, { flow }, work) {
    if (!tree.exact) {
      throw new InputError(
        'Flowline follows the curves of a NURBS surface, and this model is a mesh.',
        'Use raster or circles.',
      );
    }
    const guides: Guide[] = [];
    let length = 0;
    for (const [face, domain] of upwardFacesOf(site.target ?? tree)) {
      const family = familyOf(tree.exact.patches[face], domain, flow === 'u', site);
      checkFinishLength((length += (family.to / site.pitch) * family.length));
      const count = Math.max(1, Math.ceil(family.to / site.pitch - 1e-9));
      const stops =
        site.leaning && 'scallop' in site.spacing
          ? await stopsByStrips(tree, site, family, work)
          : Array.from({ length: count + 1 }, (_, i) => (family.to * i) / count);
      for (const guide of guidesAt(site, family, stops)) guides.push({ ...guide, rank: guides.length });
    }
    return guides;
  },
});

type Domain = [u0: number, u1: number, v0: number, v1: number];

/** Each face with a part that faces up, and the range of u and v within its trims. */
function upwardFacesOf(mesh: Mesh): [face: number, domain: Domain][] {
  const { faces, uvs, patches } = mesh.exact!;
  const domains = new Map<number, Domain>();
  const upward = new Set<number>();
  const normal = new Float64Array(3);
  faces.forEach((face, triangle) => {
    if (face >= patches.length) return;
    facetNormal(mesh, triangle, normal);
    if (normal[2] > LEAST_UPWARD) upward.add(face);
    if (!domains.has(face)) domains.set(face, [Infinity, -Infinity, Infinity, -Infinity]);
    const domain = domains.get(face)!;
    for (let at = 6 * triangle; at < 6 * triangle + 6; at++) {
      const way = 2 * (at % 2);
      domain[way] = Math.min(domain[way], uvs[at]);
      domain[way + 1] = Math.max(domain[way + 1], uvs[at]);
    }
  });
  return [...domains].filter(([face]) => upward.has(face)).sort(([a], [b]) => a - b);
}

/** A patch's curves, told apart by the most that any two are apart on the surface. */
function familyOf(
  patch: Patch,
  [u0, u1, v0, v1]: Domain,
  isAlongU: boolean,
  site: Site,
): Family & { length: number } {
  const { profile, spacing, pitch } = site;
  const scratch = new Float64Array(3);
  const at = (along: number, across: number): Vec3 => {
    const [u, v] = isAlongU ? [along, across] : [across, along];
    pointOn(patch, u0 + clamp(u, 0, 1) * (u1 - u0), v0 + clamp(v, 0, 1) * (v1 - v0), scratch);
    return pointAt(scratch, 0);
  };
  /** The surface's climb in X and Y, taken a hair inside so that a collapsed edge has one. */
  const gradientAt = (along: number, across: number): [number, number] => {
    const [s, t] = [along, across].map((share) => clamp(share, 2e-4, 1 - 2e-4));
    const [x, y, z] = cross(minus(at(s + 1e-4, t), at(s - 1e-4, t)), minus(at(s, t + 1e-4), at(s, t - 1e-4)));
    const upward = Math.abs(z) > 1e-6 * length2(x, y) ? z : 1e-6 * length2(x, y) || 1;
    return [-x / upward, -y / upward];
  };
  const widthAt = 'scallop' in spacing && !site.leaning ? stripWidths(profile, spacing.scallop) : () => pitch;

  const shares = Array.from({ length: SURVEY + 1 }, (_, i) => i / SURVEY);
  const stations = [0];
  let length = 0;
  for (const across of shares.slice(1)) {
    const gaps = shares.map(
      (along) =>
        (distance(at(along, across), at(along, across - 1 / SURVEY)) * pitch) /
        widthAt(length2(...gradientAt(along, across))),
    );
    stations.push(stations[stations.length - 1] + Math.max(...gaps, 1e-9));
    length = Math.max(
      length,
      shares
        .slice(1)
        .reduce((sum, along) => sum + distance(at(along, across), at(along - 1 / SURVEY, across)), 0),
    );
  }
  const steps = clamp(Math.ceil((6 * length) / profile.radius), SURVEY, 20_000);

  return {
    from: 0,
    to: stations[SURVEY],
    length,
    guideAt(stop) {
      const line = clamp(
        stations.findLastIndex((station) => station <= stop),
        0,
        SURVEY - 1,
      );
      const across = (line + (stop - stations[line]) / (stations[line + 1] - stations[line])) / SURVEY;
      const points = new Float64Array(3 * (steps + 1));
      for (let i = 0; i <= steps; i++) {
        // The axis stands downhill of the curve, so that it is the contact that follows it.
        const [x, y] = at(i / steps, across);
        const [gx, gy] = gradientAt(i / steps, across);
        const slope = length2(gx, gy);
        const reach =
          contactRadius(profile, slope) -
          (site.leaning ? profile.flat : profile.flat * Math.max(0, 1 - 20 * slope));
        const back = slope > 1e-9 && !POSTURES[site.posture].rester ? reach / slope : 0;
        points.set([x - back * gx, y - back * gy], 3 * i);
      }
      return points;
    },
  };
}
