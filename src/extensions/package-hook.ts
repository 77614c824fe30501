import type { ResolveHook } from 'node:module';

const ENTRIES = new Map([
  ['portner', new URL('../index.js', import.meta.url).href],
  ['portner/testing', new URL('../testing/index.js', import.meta.url).href],
]);

/**
 * A code skill's `import … from 'portner'` gets the running bot's own copy. So it needs no node_modules, and where
 * it has one, the gate still recognises its fields and its errors.
 */
export const resolve: ResolveHook = (specifier, context, next) => next(ENTRIES.get(specifier) ?? specifier, context);
