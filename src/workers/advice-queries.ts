import type { Consultant } from './consultant.ts';

export const advice: Consultant<never, never> = () => Promise.reject(new Error('Not built yet.'));
