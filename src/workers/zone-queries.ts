import type { Consultant } from './consultant.ts';

export const zones: Consultant<never, never> = () => Promise.reject(new Error('Not built yet.'));
