import { letterOf } from '../../job/compare/table.ts';

export const Letter = ({ index }: { index: number }) => (
  <span className="letter" style={{ background: `var(--entry-${index})` }}>
    {letterOf(index)}
  </span>
);
