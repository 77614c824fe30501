import { isDeepStrictEqual } from 'node:util';
import { bothLanguages } from '../language.js';
import type { Action, Skill, SkillDeclaration } from './types.js';
import type { Job } from './workspace.js';

export const defineSkill = (skill: SkillDeclaration): Skill => skill;

/** So that a job which its skill does not list is found as the skill loads. */
export const definedJobs = new Set<string>();

export function defineJob<Payload>(job: Job<Payload>): Job<Payload> {
  definedJobs.add(String(job?.name));
  return job;
}

/** Inherited ones too, as a class has them. */
function keysOf(object: object | null): string[] {
  if (!object || object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...keysOf(Object.getPrototypeOf(object))];
}

/** The original itself where nothing differs, since some are known by identity. A copy's methods run on the original. */
export function amended<T extends object>(original: T, changes: Partial<T>): T {
  if (Object.entries(changes).every(([key, value]) => isDeepStrictEqual(Reflect.get(original, key), value)))
    return original;
  const parts = keysOf(original)
    .filter((key) => key !== 'constructor')
    .map((key) => {
      const value: unknown = Reflect.get(original, key);
      return [key, typeof value === 'function' ? value.bind(original) : value];
    });
  return { ...Object.fromEntries(parts), ...changes };
}

function actionInBoth(action: Action): Action {
  const { summary, example, phrases, slash } = action;
  const typed = phrases && bothLanguages(phrases);
  return amended(action, {
    summary: bothLanguages(summary),
    example: example && bothLanguages(example),
    phrases: typed && { en: [typed.en ?? []].flat(), nb: [typed.nb ?? []].flat() },
    slash: typeof slash === 'object' && slash?.name ? { ...slash, name: bothLanguages(slash.name) } : slash,
  });
}

/** A skill with English wherever its declarations lack Norwegian. */
export function skillInBoth(skill: Skill): Skill {
  const { title, summary, unavailable, activities, actions } = skill;
  return amended(skill, {
    title: bothLanguages(title),
    summary: bothLanguages(summary),
    unavailable: unavailable && bothLanguages(unavailable),
    activities:
      activities && Object.fromEntries(Object.entries(activities).map(([name, text]) => [name, bothLanguages(text)])),
    actions: actions.map(actionInBoth),
  });
}
