/** Where a setting lies in a job. */
export type Path = readonly (string | number)[];

type Branch = Record<string | number, unknown>;

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce((value, key) => (value as Branch | undefined)?.[key], root);

/** A copy with one value replaced, or left out if it is undefined. */
export function withValue(root: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const child = withValue((root as Branch | undefined)?.[key], rest, value);
  if (Array.isArray(root)) return root.with(Number(key), child);
  const copy: Branch = { ...(root as Branch), [key]: child };
  if (child === undefined) delete copy[key];
  return copy;
}

export const placeOf = (path: Path): string => path.join('.');

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
