import { type Context, DAY, defineAction, field, mention, serverOf, visibleTo, z } from 'portner';
import { serverCaps, spacesOf, USAGE_DAYS, usageDay, usageSince } from 'portner/internal';

const TOP_PEOPLE = 5;

type Row = Awaited<ReturnType<typeof usageSince>>[number];

function totalOf(rows: readonly Row[]) {
  const sum = (pick: (row: Row) => number) => rows.reduce((total, row) => total + pick(row), 0);
  return {
    requests: sum((row) => row.requests),
    pictures: sum((row) => row.pictures),
    inputTokens: sum((row) => row.inputTokens),
    outputTokens: sum((row) => row.outputTokens),
  };
}

function totalsBy(rows: readonly Row[], key: 'day' | 'userId') {
  const totals = new Map<string | null, Row>();
  for (const row of rows) {
    const earlier = totals.get(row[key]);
    totals.set(row[key], earlier ? { ...row, ...totalOf([earlier, row]) } : row);
  }
  return totals;
}

/** A server's admin gets the channels that they can see; a channel's admin gets this one. */
async function shownTo(ctx: Context, rows: readonly Row[]): Promise<Row[]> {
  const places = ctx.standing.serverWide
    ? await visibleTo(ctx, [...new Set(rows.map(({ usedIn }) => usedIn))])
    : new Set(spacesOf(ctx.place));
  return rows.filter(({ usedIn }) => places.has(usedIn));
}

async function reportOf(ctx: Context, length: number) {
  const today = usageDay(ctx.now, ctx.config);
  const dayAt = (position: number) =>
    new Date(Date.parse(today) + (position + 1 - length) * DAY).toISOString().slice(0, 10);
  const all = await usageSince(ctx.db, serverOf(ctx), dayAt(0));
  const rows = await shownTo(ctx, all);
  const byDay = totalsBy(rows, 'day');
  const people = [...totalsBy(rows, 'userId')].flatMap(([userId, row]) =>
    userId ? { userId, ...totalOf([row]) } : [],
  );
  return {
    scope: ctx.standing.serverWide ? ('server' as const) : ('channel' as const),
    // Hidden channels count against the cap too, so a server's admin gets today's bare total with them in it.
    today: totalOf((ctx.standing.serverWide ? all : rows).filter(({ day }) => day === today)),
    caps: serverCaps(ctx.config),
    total: totalOf(rows),
    days: Array.from({ length }, (_, position) => {
      const row = byDay.get(dayAt(position));
      return { day: dayAt(position), ...totalOf(row ? [row] : []) };
    }),
    people: people.sort((a, b) => b.requests - a.requests || b.pictures - a.pictures).slice(0, TOP_PEOPLE),
  };
}

function amounts({ requests, pictures, inputTokens, outputTokens }: ReturnType<typeof totalOf>, { say }: Context) {
  const tokens = inputTokens + outputTokens;
  return say({
    en: `requests ${requests}, tokens ${tokens}, pictures ${pictures}`,
    nb: `forespørsler ${requests}, tokener ${tokens}, bilder ${pictures}`,
  });
}

export const showUsage = defineAction({
  name: 'assistant.usage',
  permission: 'admin:audit',
  effect: 'reads',
  personal: true,
  summary: { en: 'Show how much the model has been used', nb: 'Vis hvor mye modellen er brukt' },
  phrases: {
    en: ['usage', 'show usage', 'usage [for] {days} days'],
    nb: ['forbruk', 'vis forbruk', 'forbruk [for] {days} dager'],
  },
  input: z.object({ days: field.number({ label: { en: 'days', nb: 'dager' }, max: USAGE_DAYS }).default(30) }),
  async run({ days }, ctx) {
    const { say } = ctx;
    const report = await reportOf(ctx, days);
    const { requests, pictures } = report.caps;
    const totals = [
      report.scope === 'server'
        ? say({ en: '**Usage in this server**', nb: '**Forbruk på denne serveren**' })
        : say({ en: '**Usage in this channel**', nb: '**Forbruk i denne kanalen**' }),
      `${say({ en: 'Today', nb: 'I dag' })}: ${amounts(report.today, ctx)}`,
      `${say({ en: `Last ${days} days`, nb: `Siste ${days} dager` })}: ${amounts(report.total, ctx)}`,
      say({
        en: `The server's daily cap: requests ${requests}, pictures ${pictures}`,
        nb: `Serverens dagsgrense: forespørsler ${requests}, bilder ${pictures}`,
      }),
    ].join('\n');
    const people = report.people.map((person) => `- ${mention(person.userId)}: ${amounts(person, ctx)}`);
    return { text: [totals, ...people].join('\n'), masked: totals, privacy: 'preferred', data: report };
  },
});
