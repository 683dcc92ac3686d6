import { advice } from './advice-queries.ts';
import { auto } from './auto-queries.ts';
import { compare } from './compare-queries.ts';
import type { Consultant, Desk } from './consultant.ts';
import { strip } from './strip-queries.ts';
import { zones } from './zone-queries.ts';

const CONSULTANTS = { advice, auto, compare, strip, zones };

export type Topic = keyof typeof CONSULTANTS;
export type QuestionOn<Name extends Topic> = Parameters<(typeof CONSULTANTS)[Name]>[0];
export type AnswerOn<Name extends Topic> = Awaited<ReturnType<(typeof CONSULTANTS)[Name]>>;

export interface Consultation<Name extends Topic = Topic> {
  readonly topic: Name;
  readonly question: QuestionOn<Name>;
}

export const consult = ({ topic, question }: Consultation, desk: Desk): Promise<unknown> =>
  (CONSULTANTS[topic] as Consultant<never, unknown>)(question as never, desk);
