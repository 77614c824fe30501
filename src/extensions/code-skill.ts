import { register } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { ROLES } from '../access/roles.js';
import { SECOND } from '../clock.js';
import { skillInBoth } from '../sdk/skill.js';
import type { Skill } from '../sdk/types.js';
import { EFFECTS } from '../sdk/types.js';

const SECONDS_TO_LOAD = 10;

const text = (each: z.ZodString) => z.union([each, z.object({ en: each, nb: each.optional() })]);
const words = text(z.string().min(1));
const oneWord = z.string().regex(/^[\p{L}\p{N}_-]{1,32}$/u, 'must be one word of at most 32 characters');

/** What the compiler would have checked, had the skill been written in TypeScript. The catalog checks the rest. */
const shape = z.object({
  name: z.string().regex(/^[a-z0-9][a-z0-9-]{0,31}$/, 'must be at most 32 lower-case letters, digits and hyphens'),
  title: text(oneWord),
  summary: words,
  permissions: z.record(z.string().regex(/^[^\s:]+:\S+$/), z.enum(ROLES)).optional(),
  activities: z.record(z.string(), words).optional(),
  actions: z.array(
    z.object({
      name: z.string(),
      permission: z.string(),
      effect: z.enum(EFFECTS),
      summary: words,
      input: z.instanceof(z.ZodObject, { error: 'must be a z.object()' }),
      run: z.function(),
    }),
  ),
});

let hooked = false;

/** Runs a module, and gives the skill that is its default export. Throws with what is wrong. */
export async function importSkill(file: string): Promise<Skill> {
  if (!hooked) register('./package-hook.js', import.meta.url);
  hooked = true;
  const loading = new AbortController();
  const tooSlow = sleep(SECONDS_TO_LOAD * SECOND, undefined, { signal: loading.signal }).then(() => {
    throw new Error(`It did not load in ${SECONDS_TO_LOAD} seconds`);
  });
  const module = await Promise.race([import(pathToFileURL(file).href), tooSlow]).finally(() => loading.abort());
  const { error } = shape.safeParse(module.default);
  if (error) throw new Error(`Its default export must be a defineSkill({ … }): ${z.prettifyError(error)}`);
  return skillInBoth(module.default);
}
