import { z } from 'zod';
import { constantScallop } from './constant-scallop.ts';
import { flowline } from './flowline.ts';
import { pencil } from './pencil.ts';
import { raster } from './raster.ts';
import { circles, spiral } from './round.ts';
import { waterline } from './waterline.ts';

export const PATTERNS = {
  raster,
  circles,
  spiral,
  waterline,
  'constant-scallop': constantScallop,
  pencil,
  flowline,
};

export type PatternName = keyof typeof PATTERNS;
type PatternSchema = (typeof PATTERNS)[PatternName]['schema'];

export const patternSchema = z.discriminatedUnion(
  'kind',
  Object.values(PATTERNS).map(({ schema }) => schema) as [PatternSchema, ...PatternSchema[]],
  { error: `must be one of ${Object.keys(PATTERNS).join(', ')}` },
);
