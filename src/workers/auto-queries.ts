import type { Consultant } from './consultant.ts';

export const auto: Consultant<never, never> = () => Promise.reject(new Error('Not built yet.'));
