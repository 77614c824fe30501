import * as access from '../access/resolve.js';

/** `spot` is the released name of `location`. */
export type ReleasedFacts = Omit<access.Facts, 'location'> & { spot: access.Facts['location'] };

/** A skill asks about another place with `{ ...ctx.facts, spot }`, so `spot` must decide. */
export const located = (facts: ReleasedFacts) => ({ ...facts, location: facts.spot });

export const bySpot =
  <Rest extends unknown[], Result>(ask: (facts: access.Facts, ...rest: Rest) => Result) =>
  (facts: ReleasedFacts, ...rest: Rest) =>
    ask(located(facts), ...rest);

export const isTemporaryAdmin = bySpot(access.isTemporaryAdmin);
