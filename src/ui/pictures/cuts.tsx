import type { ComponentType } from 'react';
import { LevelsDiagram, TiltDiagram } from './diagrams.tsx';

/** For each kind of cut, the wood in section and what the cutter does to it. */
const CUTS: Record<string, readonly [wood: string, marks: string]> = {
  rough: ['M3 28V8h8v6h7v6h11v8z', 'M15 8h14M22 14h7'],
  pocket: ['M3 28V10h6v10h14V10h6v18z', 'M12 16h8'],
  finish: ['M3 28V16c8-12 14 8 26-2v14z', 'M3 11c8-12 14 8 26-2'],
  rest: ['M3 28V8h7v9q0 5 5 5h14v6z', 'M14 15a3 3 0 006 0V4h-6z'],
  'v-carve': ['M3 28V14h6l7 10 7-10h6v14z', 'M11 3v7l5 7 5-7V3'],
  drill: ['M3 28V14h9v14zM20 28V14h9v14z', 'M16 3v18M13 8l3 3 3-3'],
  'cut-out': ['M10 11h12v10H10z', 'M13 6H5v20h8M19 6h8v20h-8M16 3v8M16 21v8'],
  flip: ['M5 17h22v8H5z', 'M7 12c3-9 15-9 18 0M21 11l4 1 1-4M9 17v12M23 17v12'],
  'five-axis-rough': ['M3 28V5h16v6h-5v4h-4v7h19v6z', 'M17 19l10-7M22 20l7-5'],
  'five-axis-finish': ['M3 28V5h16v5c-12 0-12 13 0 13h10v5z', 'M29 10l-13.6 4.7a2.2 2.2 0 001.4 4.2L30 14.3'],
  'rotary-rough': ['M3 7h7v4h8v3h11v4H18v3h-8v4H3z', 'M14 7h15M14 25h15'],
  'rotary-finish': ['M3 12c7-8 12 2 26 1v6c-14-1-19 9-26 1z', 'M9 6q4 10 0 20M16 7q4 9 0 18M23 9q3 7 0 14'],
};

export function CutPicture({ name }: { name: string }) {
  const [wood, marks] = CUTS[name] ?? CUTS.finish;
  return (
    <svg className="picture" viewBox="0 0 32 32" aria-hidden="true">
      <path className="solid" d={wood} />
      <path className="mark" d={marks} />
    </svg>
  );
}

interface Sketch {
  readonly says: string;
  readonly wood: string;
  readonly faint?: string;
  readonly marks: string;
  readonly labels: readonly (readonly [x: number, y: number, words: string])[];
}

const sketched = ({ says, wood, faint, marks, labels }: Sketch) =>
  function Diagram() {
    return (
      <svg className="diagram" viewBox="0 0 280 56" role="img" aria-label={says}>
        <path className="solid" d={wood} />
        <path className="faint" d={faint} />
        <path className="mark" d={marks} />
        {labels.map(([x, y, words]) => (
          <text key={words} x={x} y={y}>
            {words}
          </text>
        ))}
      </svg>
    );
  };

export const TabDiagram = sketched({
  says: 'A tab stands on the bottom of the stock',
  wood: 'M10 52V8h56v30h36V8h92v44z',
  faint: 'M66 38v14M102 38v14',
  marks: 'M106 38h104M198 52h12M205 38v14',
  labels: [
    [23, 28, 'frame'],
    [76, 33, 'tab'],
    [138, 26, 'part'],
    [215, 49, 'tab height'],
  ],
});

export const CUT_DIAGRAMS: Partial<Record<string, ComponentType>> = {
  rough: LevelsDiagram,
  'rotary-rough': LevelsDiagram,
  'five-axis-rough': sketched({
    says: 'Stock is cleared from above, and then from tilted directions',
    wood: 'M20 54V12h74v10H52v24h108v8z',
    faint: 'M20 12V6h140v40M94 22v24',
    marks: 'M112 2v22M108 19l4 5 4-5M168 19l-98 17M75 31l-5 5 7 3',
    labels: [
      [176, 14, 'from above,'],
      [176, 28, 'then tilted'],
    ],
  }),
  pocket: sketched({
    says: 'A floor is cleared in levels a step-down apart',
    wood: 'M20 54V8h30v36h110V8h30v46z',
    faint: 'M50 8h110M50 20h110M50 32h110',
    marks: 'M194 20h12M194 32h12M201 20v12',
    labels: [[211, 30, 'step-down']],
  }),
  drill: sketched({
    says: 'The cutter sinks a peck at a time',
    wood: 'M40 50V8h60v42zM126 50V8h60v42z',
    faint: 'M100 22h26M100 36h26',
    marks: 'M113 2v50M109 47l4 5 4-5M190 22h12M190 36h12M197 22v14',
    labels: [[207, 33, 'peck']],
  }),
  'v-carve': sketched({
    says: 'The point sinks deeper where a stroke is wider, and leaves ridges on a flat bottom',
    wood: 'M10 54V18h14l8 12 8-12h16l18 28 18-28h16l19 28 4-6 4 6 4-6 4 6 4-6 4 6 19-28h20v36z',
    marks: 'M58 2v16l16 25 16-25V2M194 40h12M194 46h12M201 40v6',
    labels: [[210, 47, 'ridge height']],
  }),
  flip: sketched({
    says: 'Two dowels go through the stock into the spoil board',
    wood: 'M30 10h160v22H30z',
    faint: 'M16 32h188v20H16z',
    marks: 'M40 6h7v38h-7zM173 6h7v38h-7z',
    labels: [
      [196, 23, 'stock'],
      [210, 46, 'spoil board'],
    ],
  }),
};

const LeadDiagram = sketched({
  says: 'The cutter leans forwards from square to the surface',
  wood: 'M30 55V46h190v9zM100 6L87 38q-2 5 3 7q5 2 7-3l13-32',
  faint: 'M92 46V2',
  marks: 'M92 14q7 0 12 2.5M140 36h40M175 32l5 4-5 4',
  labels: [
    [116, 18, 'lead'],
    [186, 40, 'feed'],
  ],
});

/** By the name of a posture that leans. */
export const POSTURE_DIAGRAMS: Partial<Record<string, ComponentType>> = {
  'drop-tilt': TiltDiagram,
  'multi-point': TiltDiagram,
  'dual-drive': sketched({
    says: 'Neighbouring passes touch the part on one shared curve, with a low swell between',
    wood: 'M10 55V42h190v13z',
    marks: 'M15 42c12 0 18-7 30-7s18 7 30 7 18-7 30-7 18 7 30 7 18-7 30-7 18 7 30 7',
    faint: 'M75 42V8M135 42V8',
    labels: [
      [82, 22, 'one pass'],
      [206, 42, 'no cusps'],
    ],
  }),
  lead: LeadDiagram,
  inclined: LeadDiagram,
  'through-point': sketched({
    says: 'The cutter always passes through one point',
    wood: 'M50 55V14h34v4C58 24 60 50 100 50s42-26 16-32v-4h34v41z',
    faint: 'M100 2v48M110 2L73 41',
    marks: 'M90 2l37 39M97.5 12.5a2.5 2.5 0 105 0 2.5 2.5 0 10-5 0M108 9h50',
    labels: [[163, 13, 'the point']],
  }),
};
