import { z } from 'zod';
import { ROLES } from '../access/roles.js';
import { LANGUAGES } from '../language.js';
import { strayProperties } from '../sdk/misspelt.js';
import { amended, definedJobs, skillInBoth } from '../sdk/skill.js';
import { type Action, EFFECTS, type Skill } from '../sdk/types.js';

const translated = <Each extends z.ZodType>(each: Each, error: string) =>
  z.union([each, z.object({ en: each, nb: each.optional() })], error);
const text = translated(
  z.string().min(1, 'must not be empty'),
  "must be a text: 'Hello', or { en: 'Hello', nb: 'Hei' }",
);
const ONE_WORD = "must be one word of at most 32 characters, such as 'dice'";
const method = z.custom((value) => typeof value === 'function', 'must be a function');
const flag = z.boolean('must be true or false');
const oneOf = (...values: string[]) => z.enum(values, `must be one of '${values.join("', '")}'`);
const phrase = z.union([z.string(), z.object({ say: z.string(), when: method.optional() })]);
const NAME = "must be at most 32 lower-case letters, digits and hyphens, such as 'dice'";

/** A skill is skipped for a fault in these. To add one would turn away skills that load today. */
const REQUIRED = {
  skill: {
    name: z.string(NAME).regex(/^[a-z0-9][a-z0-9-]{0,31}$/, NAME),
    title: translated(z.string().regex(/^[\p{L}\p{N}_-]{1,32}$/u, ONE_WORD), ONE_WORD),
    summary: text,
    permissions: z
      .record(z.string().regex(/^[^\s:]+:\S+$/), z.enum(ROLES, `must be one of ${ROLES.join(', ')}`), {
        error: "must give each permission a name with a colon and a least role, as in { 'dice:roll': 'member' }",
      })
      .optional(),
    actions: z.array(z.looseObject({}, 'must be a defineAction({ … })'), 'must be a list of actions, in [ ]'),
  },
  action: {
    name: z.string("must be <skill>.<verb>, such as 'dice.roll'"),
    permission: z.string("must be one of the skill's permissions, a built-in one, or OPEN_TO_ALL"),
    effect: oneOf(...EFFECTS),
    summary: text,
    input: z.instanceof(z.ZodObject, { error: 'must be a z.object({ … }), or z.object({}) for no input' }),
    run: method,
  },
};

const events = { joined: method.optional(), refused: method.optional() };
const setting = z.object({ read: method, show: method });

/** A fault in these is a warning. */
const OPTIONAL = {
  skill: {
    activities: z.record(z.string(), text, 'must give a text for each permission'),
    on: z.object(events, 'must be an object of functions'),
    settings: z.object({ declared: z.record(z.string(), setting), of: method }, 'must come from defineSettings'),
    jobs: z.array(z.object({ name: z.string(), run: method }), 'must be a list of jobs from defineJob, in [ ]'),
    data: z.object({}, 'must be an object of functions'),
    available: method,
    unavailable: text,
    guidance: z.string('must be a string'),
    prompt: method,
  } satisfies Record<Exclude<keyof Skill, keyof typeof REQUIRED.skill>, z.ZodType>,
  action: {
    example: text,
    phrases: translated(z.union([z.string(), z.array(phrase)]), "must be a list, such as ['roll {sides}']"),
    locked: flag,
    visibility: oneOf('public', 'restricted', 'hidden'),
    personal: flag,
    confirm: oneOf('always', 'model'),
    tool: z.literal(['everyday', 'on demand', false], "must be 'everyday', 'on demand' or false"),
    slash: z.union([z.literal(false), z.object({ name: text.optional() })], 'must be false or { name, topLevel }'),
    askable: flag,
    everywhere: flag,
    attachment: flag,
    gather: method,
    plan: method,
    describe: method,
    pin: method,
    check: method,
  } satisfies Record<Exclude<keyof Action, keyof typeof REQUIRED.action>, z.ZodType>,
};

/** Misshapen, these are passed on all the same: a guard such as `personal: 'yes'` must not be lost. */
const NEVER_DROPPED = new Set(
  'settings jobs data available phrases locked visibility personal confirm tool slash askable everywhere attachment gather plan describe pin check'.split(
    ' ',
  ),
);

const TRANSLATED = ['title', 'summary', 'unavailable', 'example', 'phrases'];

const faultsIn = (path: string, schema: z.ZodType, value: unknown) =>
  (schema.safeParse(value).error?.issues ?? []).map(
    (issue) => `${[path, ...issue.path.map(String)].join('.')} ${issue.message}.`,
  );

interface Report {
  errors: string[];
  warnings: string[];
}

function checked<T extends object>(kind: 'skill' | 'action', given: T, path: string, { errors, warnings }: Report): T {
  const values = given as Record<string, unknown>;
  const dropped: Record<string, undefined> = {};
  for (const [key, schema] of Object.entries(REQUIRED[kind])) errors.push(...faultsIn(path + key, schema, values[key]));
  for (const [key, schema] of Object.entries(OPTIONAL[kind])) {
    const faults = values[key] === undefined ? [] : faultsIn(path + key, schema, values[key]);
    warnings.push(...faults);
    if (faults.length && !NEVER_DROPPED.has(key)) dropped[key] = undefined;
  }
  const known = Object.keys({ ...REQUIRED[kind], ...OPTIONAL[kind] });
  warnings.push(...strayProperties(path.slice(0, -1) || 'The skill', given, known));
  for (const key of TRANSLATED) {
    const value = values[key];
    if (value && typeof value === 'object' && !Array.isArray(value))
      warnings.push(...strayProperties(path + key, value, LANGUAGES));
  }
  return amended(given, dropped as Partial<T>);
}

/** What the compiler would have said of a skill. Throws where it cannot work. The catalog checks the rest. */
export function checkSkill(given: Skill): { skill: Skill; warnings: string[] } {
  const report: Report = { errors: [], warnings: [] };
  const { errors, warnings } = report;
  const skill = checked('skill', given, '', report);
  const actions = (Array.isArray(given.actions) ? given.actions : []).map((action, at) =>
    action && typeof action === 'object' ? checked('action', action, `actions[${at}].`, report) : action,
  );
  if (skill.settings && skill.settings.skill !== skill.name)
    warnings.push(`settings must come from defineSettings('${skill.name}', { … }), with the skill's own name.`);
  if (errors.length) throw new Error([...errors, ...warnings].join(' '));

  if (skill.on) warnings.push(...strayProperties('on', skill.on, Object.keys(events)));
  const listed = Array.isArray(skill.jobs) ? skill.jobs.map((job) => job?.name) : [];
  for (const name of definedJobs) {
    if (name.startsWith(`${skill.name}.`) && !listed.includes(name))
      warnings.push(`The job ${name} would never run. Add it to the skill's jobs: […].`);
  }
  return { skill: skillInBoth(amended(skill, { actions })), warnings };
}
