import { usualStockUnder } from '../job/setup.ts';
import type { Model } from '../models/model.ts';
import {
  importSummary,
  type ScaleSuggestion,
  scaleSuggestionOf,
  unitSuggestionOf,
} from '../models/summary.ts';
import { isExact } from '../models/surface/model.ts';
import type { UnitSuggestion } from '../models/units.ts';

/** What the page needs to know of a model. Its mesh and trimmed faces stay in the engine. */
export interface ModelSummary extends Pick<Model, 'box' | 'patches' | 'bodies' | 'warnings'> {
  readonly sentences: readonly string[];
  readonly isExact: boolean;
  readonly declaresUnits: boolean;
  readonly bodyNames?: readonly string[];
  readonly stockUnder: number;
  readonly unitSuggestion?: UnitSuggestion;
  readonly scaleSuggestion?: ScaleSuggestion;
}

export function summaryOf(model: Model): ModelSummary {
  const { box, patches, bodies, warnings, cad } = model;
  return {
    box,
    patches,
    bodies,
    warnings,
    sentences: importSummary(model),
    isExact: isExact(model),
    declaresUnits: cad?.declaredUnits !== undefined,
    bodyNames: cad?.bodies.map(({ name }) => name),
    stockUnder: usualStockUnder(model),
    unitSuggestion: unitSuggestionOf(model),
    scaleSuggestion: scaleSuggestionOf(model),
  };
}
