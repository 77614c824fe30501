import { verbPartOf } from '../sdk/action.js';
import type { Action, Skill } from '../sdk/types.js';
import { inBoth } from '../text/markup.js';
import { FIRST_ACTIONS, FIRST_PERMISSIONS, FIRST_SKILLS } from './first-release.js';

export const namesOf = ({ name, title }: Skill) => [name, title.en.toLowerCase(), title.nb.toLowerCase()];

const topLevelName = ({ name, slash }: Action) =>
  slash !== false && slash?.topLevel ? (slash.name?.en ?? verbPartOf(name)).toLowerCase() : undefined;

export const nameWarning = (builtIn: string, outside: string): string =>
  `The built-in skill ${builtIn} is off wherever the outside skill ${outside} is, which keeps that name. Rename it to have both.`;

/** The permissions that outside skills declare and keep, whatever is built in, each with the skill's name. */
export function keptPermissions(outside: readonly Skill[]): Map<string, string> {
  const declared = outside.flatMap(({ name, permissions = {} }) =>
    Object.keys(permissions ?? {}).map((permission) => [permission, name] as const),
  );
  return new Map(declared.filter(([permission]) => !FIRST_PERMISSIONS.has(permission)));
}

/** What is left of a built-in skill once it has given up all that it claimed later than outside skills could. */
export function yielded(skill: Skill, outside: readonly Skill[], warn: (message: string) => void): Skill | undefined {
  if (!outside.length) return skill;
  const isLater = !FIRST_SKILLS.has(skill.name);
  const holderOf = (word: string) => outside.find((other) => namesOf(other).includes(word.toLowerCase()));
  const namesake = isLater && holderOf(skill.name);
  if (namesake) {
    warn(nameWarning(skill.name, namesake.name));
    return undefined;
  }

  const title = inBoth((language) => {
    const word = skill.title[language];
    const holder = isLater && holderOf(word);
    if (!holder) return word;
    warn(`The skill ${holder.name} keeps the title ${word}, so the built-in ${skill.name} goes by its name.`);
    return skill.name;
  });

  const kept = keptPermissions(outside);
  const actions = skill.actions.flatMap((action) => {
    // Under the outside skill's least role, the action could be open to people whom it was not meant for.
    if (kept.has(action.permission)) {
      warn(
        `The skill ${kept.get(action.permission)} keeps the permission ${action.permission}, so the built-in ${action.name} is off. Rename the permission to have both.`,
      );
      return [];
    }
    const command = !FIRST_ACTIONS.has(action.name) && topLevelName(action);
    const holder =
      command &&
      (holderOf(command) ?? outside.find(({ actions }) => actions.some((each) => topLevelName(each) === command)));
    if (!holder) return [action];
    warn(`The skill ${holder.name} keeps /${command}, so the built-in ${action.name} moves under /${title.en}.`);
    return [{ ...action, slash: { ...(action.slash || {}), topLevel: false } }];
  });
  const permissions = Object.entries(skill.permissions ?? {}).filter(([permission]) => !kept.has(permission));
  return { ...skill, title, actions, permissions: Object.fromEntries(permissions) };
}
