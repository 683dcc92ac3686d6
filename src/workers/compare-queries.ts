import type { Consultant } from './consultant.ts';

export const compare: Consultant<never, never> = () => Promise.reject(new Error('Not built yet.'));
