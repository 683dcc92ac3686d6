const PATHS = {
  model: 'M10 2.5l7 3.7v7.6l-7 3.7-7-3.7V6.2zM3 6.2l7 3.8 7-3.8M10 10v7.5',
  stock: 'M2 9l4-4h12v6l-4 4H2zM2 9h12v6M14 9l4-4',
  cuts: 'M3 4h12a2 2 0 010 4H5a2 2 0 000 4h10a2 2 0 010 4H3',
  check: 'M10 2.5a7.5 7.5 0 100 15 7.5 7.5 0 000-15zM6.5 10.2l2.4 2.4 4.6-5',
  export: 'M10 3v10M6 9l4 4 4-4M3.5 13.5v3h13v-3',
  warning: 'M10 3l8 14H2zM10 8.5v4M10 14.7v.1',
  fault: 'M7 2.5h6L17.5 7v6L13 17.5H7L2.5 13V7zM7.5 7.5l5 5M12.5 7.5l-5 5',
  note: 'M10 2.5a7.5 7.5 0 100 15 7.5 7.5 0 000-15zM10 9.5v4M10 6.7v.1',
  busy: 'M10 2.5a7.5 7.5 0 107.5 7.5',
  open: 'M2.5 15.5v-11h5l2 2h8v9z',
  save: 'M3.5 3.5h10l3 3v10h-13zM6.5 3.5v4h6v-4M6.5 16.5v-5h7v5',
  light:
    'M10 6.5a3.5 3.5 0 100 7 3.5 3.5 0 000-7zM10 2v1.5M10 16.5V18M2 10h1.5M16.5 10H18M4.3 4.3l1.1 1.1M14.6 14.6l1.1 1.1M4.3 15.7l1.1-1.1M14.6 5.4l1.1-1.1',
  dark: 'M16.5 12A7 7 0 018 3.5 7 7 0 1016.5 12z',
  play: 'M6.5 4l9.5 6-9.5 6z',
  pause: 'M6 4.5h2v11H6zM12 4.5h2v11h-2z',
  next: 'M8 5l5 5-5 5',
  up: 'M5 12l5-5 5 5',
  down: 'M5 8l5 5 5-5',
  add: 'M10 4v12M4 10h12',
  close: 'M5 5l10 10M15 5L5 15',
  turn: 'M16 10a6 6 0 11-2-4.5M14.5 2.5V6H11',
  turnBack: 'M4 10a6 6 0 102-4.5M5.5 2.5V6H9',
  faceUp: 'M4 10h12v7H4zM10 7.5v-5M7.5 5L10 2.5 12.5 5',
  plot: 'M2.5 10c2-8 4-8 6 0s4 8 6 0c1-3 2-4 3-4',
  face: 'M2.5 17h15M5 13.5L7 4l8.5 3.5-3 6z',
  ruler: 'M2.5 13.5l11-11 4 4-11 11zM6 10l2 2M8.5 7.5l1.3 1.3M11 5l2 2',
  hollow: 'M2.5 5c1 8 3.5 11.5 7.5 11.5S16.5 13 17.5 5M10 7a3 3 0 100 6 3 3 0 000-6z',
  map: 'M3 3.5h14v13H3zM3 12c4 0 4-4.5 7-4.5s3 3 7 2M10 7.5c0 4 1.5 5 1.5 9',
  reach: 'M2.5 17.5h15M3.5 17.5v-14h9v4h-5v10M17.5 8.5l-7 5.5M11 11l-.5 3 3 .3',
  angles:
    'M10 2.5a7.5 7.5 0 100 15 7.5 7.5 0 000-15zM10 6.3a3.7 3.7 0 100 7.4 3.7 3.7 0 000-7.4zM10 10l5.3-5.3',
  fit: 'M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4',
  code: 'M3 5h2M8 5h9M3 10h2M8 10h6M3 15h2M8 15h8',
  compare: 'M2.5 4h6v12h-6zM11.5 4h6v12h-6zM2.5 11c1 2 2 2 3 0 1 2 2 2 3 0M11.5 12h6',
  back: 'M12 5l-5 5 5 5',
  section: 'M2.5 16.5V10c3-7 5 1 7.5-1s4-6 7.5-2v9.5z',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg className={`icon icon-${name}`} viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
