/** Orange, sky blue and navy differ in lightness too, so they read in any kind of colour vision. */
const [ORANGE, SKY, NAVY, CREAM] = ['#e69f00', '#7cc4ee', '#1d4f91', '#dcd5bb'];

export const LEFT_OUT = '#7c7c80';

interface Key {
  readonly label: string;
  readonly colour: string;
}

const SHAPE_KEYS: Record<string, Key> = {
  convex: { label: 'Convex', colour: ORANGE },
  flat: { label: 'Flat', colour: CREAM },
  saddle: { label: 'Saddle', colour: SKY },
  concave: { label: 'Concave', colour: NAVY },
};

const CUTTER_KEYS: Record<string, Key> = {
  flat: { label: 'Flat cutter', colour: ORANGE },
  bull: { label: 'Bull-nose', colour: ORANGE },
  ball: { label: 'Ball', colour: SKY },
  neither: { label: 'Neither fits', colour: NAVY },
};

/** For each class of a map, in the order of their numbers. */
export const keysOf = (shares: Readonly<Record<string, number>>): (Key & { share: number })[] =>
  Object.entries(shares).map(([name, share]) => ({
    ...('ball' in shares ? CUTTER_KEYS : SHAPE_KEYS)[name],
    share,
  }));
