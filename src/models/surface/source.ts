import { z } from 'zod';
import { faultOfCounts, faultOfNet, type NetNames } from './faults.ts';
import type { Net } from './net.ts';

const NAMES: NetNames = {
  degree: (way) => `degree[${way}]`,
  knots: (way) => `knots[${way}]`,
  point: (row, column) => `points[${row}][${column}]`,
  weight: (row, column) => `the weight of points[${row}][${column}]`,
};

// The numbers are left to `faultOfNet`, which can say which is wrong and why.
const checkedLater = <Value>() => z.custom<Value>();
const rows = { error: 'must be a list of rows of points' };

const netSchema: z.ZodType<Net, Net> = z
  .strictObject({
    degree: z.tuple([checkedLater<number>(), checkedLater<number>()], {
      error: 'must be two degrees, along u and v',
    }),
    knots: z
      .tuple([checkedLater<number[]>(), checkedLater<number[]>()], {
        error: 'must be two lists of knots, along u and v',
      })
      .optional(),
    points: z.array(z.array(checkedLater<number[]>(), rows), rows),
  })
  .superRefine((net, context) => {
    const fault = faultOfNet(net, NAMES);
    if (fault) context.addIssue({ code: 'custom', message: `cannot be used: ${fault}` });
  });

/** A model that the job itself holds, as control nets. */
export const surfaceSourceSchema = z.strictObject({
  kind: z.literal('surface'),
  name: z.string().min(1).max(1000),
  patches: z
    .array(netSchema, { error: 'must be a list of patches' })
    .min(1, { error: 'must hold at least one patch' })
    .superRefine((nets, context) => {
      const points = nets.reduce((sum, net) => sum + net.points.flat().length, 0);
      const fault = faultOfCounts(nets.length, points);
      if (fault) context.addIssue({ code: 'custom', message: `cannot be used: ${fault}` });
    }),
});

export type SurfaceSource = z.infer<typeof surfaceSourceSchema>;
