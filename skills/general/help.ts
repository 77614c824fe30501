import {
  type Action,
  type Context,
  defineAction,
  field,
  listed,
  OPEN_TO_ALL,
  Problem,
  plain,
  quoted,
  type Reply,
  z,
} from 'portner';
import { admin, LANGUAGES } from 'portner/internal';
import { commandPage, overview, shownSkills, skillPage } from './help-pages.js';

const MOST_EXPLAINED = 4;

const isWrittenAs = (name: string, action: Action) =>
  LANGUAGES.some((language) =>
    admin.usagesOf(action, language, false).some((usage) => `${usage} `.startsWith(`${name} `)),
  );

const hasSlashName = (name: string, { slash }: Action) => !!slash && Object.values(slash.name ?? {}).includes(name);

/** The actions that a command's opening words or an action's name stand for. Those that the asker may use come first. */
function commandsCalled(typed: string, ctx: Context): Action[] {
  const { catalog, policy } = ctx;
  const name = typed.replace(/^[`/]|`$/g, '').toLowerCase();
  const byName = catalog.action(name) ?? catalog.tool(name.replace(' ', '.'));
  const opening = catalog.phrasebook.openingWith(name);
  // `rsvp` also opens a way to withdraw, which is not what was asked about.
  const usual = opening.filter((action) => isWrittenAs(name, action));
  const byWords =
    [usual, opening, catalog.actions.filter((action) => hasSlashName(name, action))].find(({ length }) => length) ?? [];
  const found = [...new Set([...byWords, ...(byName ? [byName] : [])])].filter(
    (action) => (policy.visibility[action.name] ?? action.visibility) !== 'hidden',
  );
  const shown = found.filter((action) => admin.isListed(ctx, action));
  return (shown.length ? shown : found).slice(0, MOST_EXPLAINED);
}

const namesTopic = ({ skill = '' }: Readonly<Record<string, string>>, ctx: Context) =>
  !!ctx.catalog.skill(skill) || commandsCalled(skill, ctx).length > 0;

function pageAbout(typed: string, all: boolean, ctx: Context): Reply {
  const skill = ctx.catalog.skill(typed);
  if (skill) return skillPage(skill, all, ctx);
  const commands = commandsCalled(typed, ctx);
  if (commands.length) return { text: commands.map((action) => commandPage(action, ctx)).join('\n\n') };
  const name = quoted(typed);
  const titles = listed(
    shownSkills(ctx).map(({ title }) => plain(ctx.say(title))),
    ctx.language,
    'or',
  );
  throw new Problem({
    en: `I have no topic or command ${name.en}. Try ${titles}.`,
    nb: `Jeg har ikke noe emne eller noen kommando som heter ${name.nb}. Prøv ${titles}.`,
  });
}

export const help = defineAction({
  name: 'general.help',
  permission: OPEN_TO_ALL,
  effect: 'reads',
  summary: { en: 'Show the commands that you can use', nb: 'Vis kommandoene du kan bruke' },
  phrases: {
    en: ['help', { say: 'help [with|on|for] {skill}', when: namesTopic }, 'commands'],
    nb: ['hjelp', { say: 'hjelp [med|til|om] {skill}', when: namesTopic }, 'kommandoer'],
  },
  slash: { name: { en: 'help', nb: 'hjelp' }, topLevel: true },
  input: z.object({
    skill: field
      .text({
        label: { en: 'skill', nb: 'ferdighet' },
        about: 'a skill or a command',
        suggest: async (typed, ctx) =>
          shownSkills(ctx)
            .map(({ name, title }) => ({ label: ctx.say(title), value: name }))
            .filter(({ label }) => label.includes(typed.toLowerCase())),
      })
      .optional(),
    all: z.boolean().default(false),
  }),
  run: ({ skill, all }, ctx) => ({ ...(skill ? pageAbout(skill, all, ctx) : overview(ctx)), privacy: 'preferred' }),
});
