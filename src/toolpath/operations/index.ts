import { z } from 'zod';
import { finish } from './finish.ts';
import type { Operation } from './operation.ts';
import { rough } from './rough.ts';

export const OPERATIONS = { rough, finish };

export const operationSchema = z.discriminatedUnion('kind', [rough.schema, finish.schema], {
  error: `must be one of ${Object.keys(OPERATIONS).join(', ')}`,
});

export type OperationSettings = z.infer<typeof operationSchema>;

export const operationOf = (settings: OperationSettings): Operation => OPERATIONS[settings.kind];
