import { ROLE_NAMES, ROLES, type Role } from '../access/roles.js';
import type { Words } from '../language.js';
import { defineSettings, type Setting } from '../sdk/settings.js';

const MAX_PERSONA = 600;

const persona: Setting<string> = {
  label: { en: 'persona', nb: 'personlighet' },
  standsAlone: true,
  help: {
    en: `How I should talk, in at most ${MAX_PERSONA} characters, such as: a cheerful ship's cook.`,
    nb: `Hvordan jeg skal snakke, med høyst ${MAX_PERSONA} tegn, for eksempel: en blid skipskokk.`,
  },
  default: '',
  read: (text) => (text.length <= MAX_PERSONA ? text : undefined),
  show: (text) => text,
};

type ByRole = Record<Role, number>;

const forEveryRole = (count: number) => Object.fromEntries(ROLES.map((role) => [role, count])) as ByRole;

/** Reads `50`, `member 50, admin 500` or `50, admin 500`. A bare number is for every role that is not named. */
function readByRole(text: string, byDefault: number): ByRole | undefined {
  let others = byDefault;
  const named: Partial<ByRole> = {};
  for (const part of text.toLowerCase().split(',')) {
    const [, name, count] = /^(?:([a-z]+)[\s:=]+)?(\d{1,6})$/.exec(part.trim()) ?? [];
    const role = ROLES.find((each) => each === name || ROLE_NAMES[each].nb === name);
    if (!count || (name && !role)) return undefined;
    if (role) named[role] = Number(count);
    else others = Number(count);
  }
  // "1,000" would otherwise be read as 1 and then 0.
  return /\d,\d/.test(text) ? undefined : { ...forEveryRole(others), ...named };
}

const allowance = (label: Words, what: Words, byDefault: number): Setting<ByRole> => ({
  label,
  help: {
    en: `${what.en} a day for each person: one number, or by role, such as: member 5, admin 500. The default is ${byDefault}.`,
    nb: `${what.nb} per dag for hver person: ett tall, eller per rolle, for eksempel: medlem 5, admin 500. Standard er ${byDefault}.`,
  },
  default: forEveryRole(byDefault),
  example: '50',
  read: (text) => readByRole(text, byDefault),
  show: (counts) =>
    new Set(Object.values(counts)).size === 1
      ? String(counts.member)
      : ROLES.map((role) => `${role} ${counts[role]}`).join(', '),
});

export const assistantSettings = defineSettings('assistant', {
  persona,
  requests: allowance(
    { en: 'requests', nb: 'forespørsler' },
    { en: 'Requests to the model', nb: 'Forespørsler til modellen' },
    200,
  ),
  pictures: allowance({ en: 'pictures', nb: 'bilder' }, { en: 'Pictures', nb: 'Bilder' }, 10),
});
