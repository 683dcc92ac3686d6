import { isEmpty, type Selection } from '../../toolpath/selection.ts';

/** A finishing cut's two selections. */
export type Role = 'only' | 'avoid';
export type Picks = Partial<Record<Role, Selection>>;
export type Region = Selection['regions'][number];

export type Target =
  | { readonly kind: 'faces' | 'bodies'; readonly number: number }
  | { readonly kind: 'regions'; readonly number: number; readonly region: Region };

export const NOTHING: Selection = { faces: [], bodies: [], regions: [] };

const orNone = (selection: Selection) => (isEmpty(selection) ? undefined : selection);
const otherThan = (role: Role): Role => (role === 'only' ? 'avoid' : 'only');

/** The picks with one list of numbers replaced. Nothing can be both machined and avoided. */
export function withNumbers(picks: Picks, role: Role, kind: 'faces' | 'bodies', list: number[]): Picks {
  const other = picks[otherThan(role)] ?? NOTHING;
  return {
    [role]: orNone({ ...(picks[role] ?? NOTHING), [kind]: [...new Set(list)].sort((a, b) => a - b) }),
    [otherThan(role)]: orNone({ ...other, [kind]: other[kind].filter((number) => !list.includes(number)) }),
  };
}

/** The picks after a click. `isUnder` tells whether a region that was picked before holds the place. */
export function toggled(
  picks: Picks,
  role: Role,
  target: Target,
  isUnder: (region: Region) => boolean,
): Picks {
  const own = picks[role] ?? NOTHING;
  if (target.kind !== 'regions') {
    const { kind, number } = target;
    const rest = own[kind].filter((picked) => picked !== number);
    return withNumbers(picks, role, kind, rest.length < own[kind].length ? rest : [...rest, number]);
  }
  const other = picks[otherThan(role)] ?? NOTHING;
  const elsewhere = ({ regions }: Selection) => regions.filter((region) => !isUnder(region));
  const regions = own.regions.some(isUnder) ? elsewhere(own) : [...own.regions, target.region];
  return {
    [role]: orNone({ ...own, regions }),
    [otherThan(role)]: orNone({ ...other, regions: elsewhere(other) }),
  };
}

/** Reads a list such as "3, 7 12". Undefined if it holds anything but whole numbers. */
export function parseNumbers(text: string): number[] | undefined {
  const words = text.split(/[\s,;]+/).filter(Boolean);
  return words.every((word) => /^\d+$/.test(word)) ? words.map(Number) : undefined;
}
