import {
  type Context,
  channelMention,
  clip,
  defineAction,
  field,
  findChannel,
  listed,
  Problem,
  plain,
  quoted,
  type Skill,
  serverOf,
  z,
} from 'portner';
import { admin } from 'portner/internal';

/** A skill cannot be switched when all its actions are locked, as the built-in ones that are open to all are. */
const switchable = ({ catalog }: Context): Skill[] =>
  catalog.skills.filter(({ name }) => catalog.needs().some((need) => need.skill === name && !need.locked));

const skillField = field.word({
  label: { en: 'skill', nb: 'ferdighet' },
  suggest: async (typed, ctx) =>
    switchable(ctx)
      .filter(({ name }) => name.includes(typed.toLowerCase()))
      .map(({ name, title }) => ({ label: ctx.say(title), value: name })),
});

const namesSkill = ({ skill = '' }: Readonly<Record<string, string>>, ctx: Context) => !!ctx.catalog.skill(skill);

function findSkill(text: string, ctx: Context): string {
  const [skill, all] = [ctx.catalog.skill(text), switchable(ctx)];
  if (skill && all.includes(skill)) return skill.name;
  const [name, names] = [quoted(text), all.map((each) => `\`${each.name}\``)];
  throw new Problem({
    en: `${name.en} is no skill that can be switched. Choose ${listed(names, 'en', 'or')}.`,
    nb: `${name.nb} er ingen ferdighet som kan slås av og på. Velg ${listed(names, 'nb', 'or')}.`,
  });
}

function switchAction(on: boolean) {
  const [verb, state] = on ? ['enable', { en: 'on', nb: 'på' }] : ['disable', { en: 'off', nb: 'av' }];
  const norwegian = on ? 'aktiver' : 'deaktiver';
  return defineAction({
    name: `server.${verb}`,
    permission: 'admin:skills',
    effect: 'changes access',
    summary: { en: `Switch a skill ${state.en}`, nb: `Slå ${state.nb} en ferdighet` },
    example: { en: `${verb} memory`, nb: `${norwegian} minne` },
    phrases: {
      en: [{ say: `${verb} {skill} [{scope}]`, when: namesSkill }, `${verb} skill {skill} [{scope}]`],
      nb: [
        { say: `(${norwegian}|slå ${state.nb}|skru ${state.nb}) {skill} [{scope}]`, when: namesSkill },
        `${norwegian} ferdighet {skill} [{scope}]`,
      ],
    },
    input: z.object({ skill: skillField, scope: admin.scopeField }),
    gather: async ({ skill, scope }, ctx) => ({
      kind: 'switch' as const,
      ...(await admin.placed(ctx, scope)),
      skill: findSkill(skill, ctx),
      on,
    }),
    describe({ skill, scope }) {
      const where = admin.scopeWords(scope);
      return { en: `Switch \`${skill}\` ${state.en} ${where.en}`, nb: `Slå ${state.nb} \`${skill}\` ${where.nb}` };
    },
    check: (change, ctx) => admin.review(change, ctx),
    async run(change, ctx) {
      await admin.changeAccess(change, ctx);
      const [skill, where] = [`\`${change.skill}\``, admin.scopeWords(change.scope)];
      return {
        text: ctx.say({
          en: `${skill} is now ${state.en} ${where.en}.`,
          nb: `${skill} er nå ${state.nb} ${where.nb}.`,
        }),
      };
    },
  });
}

export const enable = switchAction(true);
export const disable = switchAction(false);

const MAX_CHANNELS = 25;

const placesOf = (channelIds: readonly string[]) => ({
  en: channelIds.length ? `only in ${listed(channelIds.map(channelMention), 'en')}` : 'in every channel',
  nb: channelIds.length ? `bare i ${listed(channelIds.map(channelMention), 'nb')}` : 'i alle kanaler',
});

export const confine = defineAction({
  name: 'server.confine',
  permission: 'admin:skills',
  effect: 'changes access',
  summary: {
    en: 'Keep a skill to some channels, or free it',
    nb: 'Begrens en ferdighet til noen kanaler, eller slipp den fri',
  },
  example: { en: 'confine calendar to #events', nb: 'begrens kalender til #arrangementer' },
  phrases: {
    en: ['confine {skill} to {channels}', 'unconfine {skill}'],
    nb: [
      { say: 'begrens {skill} til {channels}', when: namesSkill },
      { say: 'frigi {skill}', when: namesSkill },
    ],
  },
  input: z.object({
    skill: skillField,
    channels: field
      .text({ label: { en: 'channels', nb: 'kanaler' }, max: 1000, about: 'leave out for every channel' })
      .optional(),
  }),
  async gather({ skill, channels = '' }, ctx) {
    const names = (channels.match(/<#[^>]+>|[^\s,<]+/g) ?? []).filter((word) => !/^(and|og)$/i.test(word));
    if (names.length > MAX_CHANNELS)
      throw new Problem({ en: `Name at most ${MAX_CHANNELS} channels.`, nb: `Nevn høyst ${MAX_CHANNELS} kanaler.` });
    const found = await Promise.all(names.map((name) => findChannel(name, ctx)));
    return {
      kind: 'confine' as const,
      ...(await admin.placed(ctx, 'server')),
      skill: findSkill(skill, ctx),
      channelIds: [...new Set(found.map(({ id }) => id))],
    };
  },
  describe({ skill, channelIds }) {
    const where = placesOf(channelIds);
    return { en: `Let \`${skill}\` work ${where.en}`, nb: `La \`${skill}\` virke ${where.nb}` };
  },
  check: (change, ctx) => admin.review(change, ctx),
  async run(change, ctx) {
    await admin.changeAccess(change, ctx);
    const where = placesOf(change.channelIds);
    return {
      text: ctx.say({
        en: `\`${change.skill}\` now works ${where.en}.`,
        nb: `\`${change.skill}\` virker nå ${where.nb}.`,
      }),
    };
  },
});

export const skills = defineAction({
  name: 'server.skills',
  permission: 'admin:skills',
  effect: 'reads',
  summary: { en: 'List the skills, and which are on here', nb: 'Vis ferdighetene, og hvilke som er på her' },
  phrases: { en: ['skills', '(list|show) skills'], nb: ['ferdigheter', 'vis ferdigheter'] },
  input: z.object({}),
  run(_, ctx) {
    const rows = switchable(ctx).map(({ name, title, summary, settings }) => ({
      name,
      title: ctx.say(title),
      summary: ctx.say(summary),
      on: admin.skillWorks(ctx.facts, name),
      offIn: ctx.policy.skillsOff
        .filter((off) => off.skill === name && admin.covers(off.scope, ctx.place))
        .map(({ scope }) => scope.kind),
      confinedTo: ctx.policy.confinements.find(({ skill }) => skill === name)?.channelIds ?? null,
      hasSettings: !!settings,
    }));
    const lines = rows.map(
      ({ name, summary, on, confinedTo }) =>
        `${on ? '✅' : '⛔'} \`${name}\` ${plain(clip(summary, 120))}${confinedTo ? ` (${ctx.say(placesOf(confinedTo))})` : ''}`,
    );
    return { text: lines.join('\n'), privacy: 'preferred', data: { skills: rows } };
  },
});

const VISIBILITIES = {
  public: { en: ['public'], nb: ['offentlig'] },
  restricted: { en: ['restricted'], nb: ['begrenset'] },
  hidden: { en: ['hidden'], nb: ['skjult'] },
} as const;

const namesAction = ({ action = '' }: Readonly<Record<string, string>>) => /\w\.\w/.test(action);

export const visibility = defineAction({
  name: 'server.visibility',
  permission: 'admin:skills',
  effect: 'changes',
  summary: { en: 'Choose whom an action is listed for', nb: 'Velg hvem som ser en handling i listene' },
  example: { en: 'make roles.promote public', nb: 'gjør roles.promote offentlig' },
  phrases: {
    en: [{ say: 'make {action} {visibility}', when: namesAction }, 'visibility {action} {visibility}'],
    nb: [{ say: 'gjør {action} {visibility}', when: namesAction }, 'synlighet {action} {visibility}'],
  },
  slash: { name: { en: 'visibility', nb: 'synlighet' } },
  input: z.object({
    action: field.word({ label: { en: 'action', nb: 'handling' } }),
    visibility: field.choice({ label: { en: 'visibility', nb: 'synlighet' }, choices: VISIBILITIES }),
  }),
  plan(input, { catalog }) {
    if (catalog.action(input.action)) return input;
    const name = quoted(input.action);
    throw new Problem({
      en: `I have no action ${name.en}. They look like \`calendar.create\`.`,
      nb: `Jeg har ingen handling ${name.nb}. De ser ut som \`calendar.create\`.`,
    });
  },
  describe: ({ action, visibility: to }) => ({
    en: `Make \`${action}\` ${to}`,
    nb: `Gjør \`${action}\` ${VISIBILITIES[to].nb[0]}`,
  }),
  check: (_, ctx) => admin.requireLastingServerAdmin(ctx),
  async run({ action, visibility: to }, ctx) {
    await ctx.access.changePolicy(ctx.db, serverOf(ctx), (policy) => ({
      ...policy,
      visibility: { ...policy.visibility, [action]: to },
    }));
    return {
      text: ctx.say({
        en: `\`${action}\` is now ${to} in help. Who may use it has not changed.`,
        nb: `\`${action}\` er nå ${VISIBILITIES[to].nb[0]} i hjelpen. Hvem som kan bruke den, er uendret.`,
      }),
    };
  },
});
