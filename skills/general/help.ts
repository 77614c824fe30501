import {
  type Action,
  admin,
  atLeast,
  type Context,
  clip,
  defineAction,
  field,
  listed,
  OPEN_TO_ALL,
  Problem,
  plain,
  quoted,
  type Skill,
  z,
} from '../../src/index.js';

const EXAMPLES = 3;

const shownActions = ({ actions }: Skill, ctx: Context) => actions.filter((action) => admin.isListed(ctx, action));

const shownSkills = (ctx: Context) => ctx.catalog.skills.filter((skill) => shownActions(skill, ctx).length);

function lacking(action: Action, ctx: Context): string {
  const need = ctx.catalog.need(action.name);
  const decision = need && admin.decide(ctx.facts, ctx.standing, need);
  if (!decision || decision.allowed) return '';
  const role = admin.roleWords(decision.needed);
  const byRole = !atLeast(ctx.standing.role, decision.needed);
  return ctx.say(
    byRole
      ? { en: ` (needs ${role.en})`, nb: ` (krever ${role.nb})` }
      : { en: ' (not for you here)', nb: ' (ikke for deg her)' },
  );
}

const heading = ({ title, summary }: Skill, { say }: Context) =>
  `**${plain(say(title))}**: ${plain(clip(say(summary), 120))}`;

function overview(ctx: Context): string {
  const role = admin.roleWords(ctx.standing.role);
  const skills = shownSkills(ctx).map((skill) => {
    const examples = shownActions(skill, ctx).flatMap((action) => {
      const [usage] = admin.usagesOf(action, ctx.language, false);
      return usage ? `\`${usage}\`${lacking(action, ctx)}` : [];
    });
    return [heading(skill, ctx), ...(examples.length ? [`-# ${examples.slice(0, EXAMPLES).join(' · ')}`] : [])].join(
      '\n',
    );
  });
  return [
    ctx.say({ en: `As ${role.en} here, you can use:`, nb: `Som ${role.nb} her kan du bruke:` }),
    ...skills,
    ctx.say({
      en: 'Say `help <skill>` for all of its commands.',
      nb: 'Skriv `hjelp <ferdighet>` for å se alle kommandoene.',
    }),
  ].join('\n');
}

function page(skill: Skill, ctx: Context): string {
  const lines = shownActions(skill, ctx).map((action) => {
    const how = admin
      .usagesOf(action, ctx.language)
      .map((usage) => `\`${usage}\``)
      .join(', ');
    return `- ${how && `${how}: `}${plain(clip(ctx.say(action.summary), 120))}${lacking(action, ctx)}`;
  });
  const none = ctx.say({ en: 'None of it is open to you here.', nb: 'Ikke noe av det er åpent for deg her.' });
  return lines.length ? [heading(skill, ctx), ...lines].join('\n') : none;
}

const namesSkill = ({ skill = '' }: Readonly<Record<string, string>>, ctx: Context) => !!ctx.catalog.skill(skill);

export const help = defineAction({
  name: 'general.help',
  permission: OPEN_TO_ALL,
  effect: 'reads',
  summary: { en: 'Show the commands that you can use', nb: 'Vis kommandoene du kan bruke' },
  phrases: {
    en: ['help', { say: 'help [with] {skill}', when: namesSkill }, 'commands'],
    nb: ['hjelp', { say: 'hjelp [med] {skill}', when: namesSkill }, 'kommandoer'],
  },
  slash: { name: { en: 'help', nb: 'hjelp' }, topLevel: true },
  input: z.object({
    skill: field
      .word({
        label: { en: 'skill', nb: 'ferdighet' },
        suggest: async (typed, ctx) =>
          shownSkills(ctx)
            .map(({ name, title }) => ({ label: ctx.say(title), value: name }))
            .filter(({ label }) => label.includes(typed.toLowerCase())),
      })
      .optional(),
  }),
  run({ skill: typed }, ctx) {
    if (!typed) return { text: overview(ctx), privacy: 'preferred' };
    const skill = ctx.catalog.skill(typed);
    if (skill) return { text: page(skill, ctx), privacy: 'preferred' };
    const name = quoted(typed);
    const titles = (language: 'en' | 'nb') =>
      listed(
        shownSkills(ctx).map(({ title }) => plain(title[language])),
        language,
        'or',
      );
    throw new Problem({
      en: `I have no skill ${name.en}. Try ${titles('en')}.`,
      nb: `Jeg har ingen ferdighet ${name.nb}. Prøv ${titles('nb')}.`,
    });
  },
});
