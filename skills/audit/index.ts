import { type Context, defineAction, defineSkill, field, findChannel, toCsv, userIdIn, z } from 'portner';
import { admin } from 'portner/internal';
import { fullLine, maskedLine, OUTCOMES, reasonOf } from './lines.js';
import { type Filter, search } from './search.js';

const MAX_EXPORTED = 50_000;

const filters = z.object({
  user: field.user().optional(),
  action: field.word({ label: { en: 'action', nb: 'handling' }, max: 64 }).optional(),
  outcome: field.choice({ label: { en: 'outcome', nb: 'utfall' }, choices: OUTCOMES }).optional(),
  channel: field.channel().optional(),
  views: field.choice({ label: { en: 'page views', nb: 'sidevisninger' }, choices: admin.ON_OR_OFF }).optional(),
});

async function filterOf(
  { user, channel, ...rest }: z.output<typeof filters>,
  ctx: Context,
): Promise<Omit<Filter, 'count'>> {
  return {
    // By id, someone who has left can be looked for too.
    userId: user && (userIdIn(user) ?? (await ctx.findMember(user)).id),
    channelId: channel && (await findChannel(channel, ctx)).id,
    ...rest,
  };
}

const list = defineAction({
  name: 'audit.list',
  permission: 'admin:audit',
  effect: 'reads',
  personal: true,
  summary: { en: 'Show the audit log', nb: 'Vis revisjonsloggen' },
  phrases: {
    en: ['audit log [{user}] [{count}]', 'audit log for {user} [{count}]', '(show|view) [the] audit log', 'audit'],
    nb: [
      'revisjonslogg [{user}] [{count}]',
      'revisjonslogg for {user} [{count}]',
      'vis (revisjonslogg|revisjonsloggen)',
    ],
  },
  slash: { name: { en: 'log', nb: 'logg' } },
  input: filters.extend({
    count: field.number({ label: { en: 'count', nb: 'antall' }, max: 100 }).default(10),
    before: field.word({ label: { en: 'before', nb: 'før' }, max: 25 }).optional(),
  }),
  async run(input, ctx) {
    const { language, say, via } = ctx;
    const filter = { ...(await filterOf(input, ctx)), count: input.count, before: input.before };
    const inPublic = via === 'typed' || via === 'model';
    const { rows, next } = await search(filter, ctx, inPublic);
    const lines = (line: typeof fullLine) =>
      rows.map((row) => line(row, language)).join('\n') ||
      say({ en: 'Nothing is logged.', nb: 'Ingenting er logget.' });
    return {
      text: lines(fullLine),
      masked: lines(maskedLine),
      // Also in a confidential channel, whose other readers may not see every channel that the asker does.
      privacy: inPublic ? undefined : 'required',
      buttons:
        next && via !== 'console'
          ? [{ label: say({ en: 'Older', nb: 'Eldre' }), action: 'audit.list', input: { ...input, before: next } }]
          : [],
      data: {
        rows: rows.map((row) => ({ ...row, reason: reasonOf(row, language), detail: row.detail?.[language] ?? null })),
        next,
      },
    };
  },
});

const exportLog = defineAction({
  name: 'audit.export',
  permission: 'admin:audit',
  effect: 'reads',
  personal: true,
  summary: { en: 'Send you the audit log as CSV', nb: 'Send deg revisjonsloggen som CSV' },
  phrases: { en: ['export audit log'], nb: ['(eksporter|eksport) (revisjonslogg|revisjonsloggen)'] },
  input: filters,
  async run(input, ctx) {
    const { rows, next } = await search({ ...(await filterOf(input, ctx)), count: MAX_EXPORTED }, ctx);
    const table = rows.map(({ id: _, at, detail, ...row }) => ({
      at: new Date(at).toISOString(),
      ...row,
      detail: detail?.[ctx.language] ?? '',
    }));
    const cut = next
      ? { en: ' Those are the newest; filter to get older ones.', nb: ' Det er de nyeste; filtrer for å få eldre.' }
      : { en: '', nb: '' };
    return {
      text: ctx.say({ en: `Audit rows: ${rows.length}.${cut.en}`, nb: `Rader i loggen: ${rows.length}.${cut.nb}` }),
      files: [{ name: 'audit.csv', bytes: toCsv(table) }],
      privacy: 'required',
    };
  },
});

export const audit = defineSkill({
  name: 'audit',
  title: { en: 'audit', nb: 'revisjon' },
  summary: { en: 'Who did or tried what', nb: 'Hvem som gjorde eller prøvde hva' },
  actions: [list, exportLog],
});
