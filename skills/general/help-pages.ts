import { type Action, atLeast, type Context, clip, plain, type Reply, type Skill } from 'portner';
import { admin } from 'portner/internal';

const IN_OVERVIEW = 2;
const ON_FIRST_PAGE = 7;

const shownActions = ({ actions }: Skill, ctx: Context) => actions.filter((action) => admin.isListed(ctx, action));

export const shownSkills = (ctx: Context) => ctx.catalog.skills.filter((skill) => shownActions(skill, ctx).length);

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

const code = (text: string) => `\`${text}\``;

const heading = ({ title, summary }: Skill, { say }: Context) =>
  `**${plain(say(title))}**: ${plain(clip(say(summary), 120))}`;

const purposeOf = (action: Action, ctx: Context) => plain(clip(ctx.say(action.summary), 120)) + lacking(action, ctx);

const exampleOf = (action: Action, { language }: Context): string | undefined =>
  action.example?.[language] ?? admin.usagesOf(action, language, false)[0];

export function overview(ctx: Context): Reply {
  const role = admin.roleWords(ctx.standing.role);
  const skills = shownSkills(ctx).flatMap((skill) => {
    const examples = shownActions(skill, ctx).flatMap((action) => {
      const example = exampleOf(action, ctx);
      return example ? code(example) + lacking(action, ctx) : [];
    });
    const { title, summary } = skill;
    const shown = examples.slice(0, IN_OVERVIEW).join(' · ') || plain(clip(ctx.say(summary), 120));
    return `**${plain(ctx.say(title))}**: ${shown}`;
  });
  const text = [
    ctx.say({ en: `As ${role.en} here, you can say:`, nb: `Som ${role.nb} her kan du skrive:` }),
    ...skills,
    ctx.say({
      en: '-# For more, put a topic or a command after `help`, as in `help calendar`.',
      nb: '-# Skriv et emne eller en kommando etter `hjelp` for å se mer, som i `hjelp kalender`.',
    }),
  ];
  return { text: text.join('\n') };
}

/** A skill's first commands by example, or with `all`, every command in its general form. */
export function skillPage(skill: Skill, all: boolean, ctx: Context): Reply {
  const actions = shownActions(skill, ctx);
  if (!actions.length) {
    return { text: ctx.say({ en: 'None of it is open to you here.', nb: 'Ikke noe av det er åpent for deg her.' }) };
  }
  const lines = actions.slice(0, all ? undefined : ON_FIRST_PAGE).map((action) => {
    const forms = all ? admin.usagesOf(action, ctx.language) : [exampleOf(action, ctx) ?? []].flat();
    return `- ${forms.length ? `${forms.map(code).join(', ')}: ` : ''}${purposeOf(action, ctx)}`;
  });
  const more = {
    label: ctx.say({ en: `All ${actions.length} commands`, nb: `Alle ${actions.length} kommandoer` }),
    action: 'general.help',
    input: { skill: skill.name, all: true },
  };
  return { text: [heading(skill, ctx), ...lines].join('\n'), buttons: lines.length < actions.length ? [more] : [] };
}

export function commandPage(action: Action, ctx: Context): string {
  const example = exampleOf(action, ctx);
  const forms = admin.usagesOf(action, ctx.language).filter((usage) => usage !== example);
  const label = ctx.say({ en: 'In general', nb: 'Generelt' });
  return [
    example ? `${code(example)}\n` : '',
    `${purposeOf(action, ctx)}.`,
    forms.length ? `\n-# ${label}: ${forms.map(code).join(' · ')}` : '',
  ].join('');
}
