import { and, desc, eq, inArray, isNull, like, lt, not, notInArray, or, sql } from 'drizzle-orm';
import { type Context, mention, visibleTo } from 'portner';
import { admin } from 'portner/internal';

const { auditTable: audit } = admin;

export interface Filter {
  userId?: string;
  /** An action's name, or a skill's. */
  action?: string;
  outcome?: admin.AuditRow['outcome'];
  channelId?: string;
  /** `off` leaves out what was only looked at in the console, unless in support mode. */
  views?: 'on' | 'off';
  /** A row's id: only older ones. */
  before?: string;
  count: number;
}

/** The channels whose rows may be shown. An answer that the whole channel reads keeps to what everyone can see. */
async function readableChannels(ctx: Context, inPublic: boolean): Promise<string[]> {
  const server = await admin.findServer(ctx);
  const ids = (await admin.administered(ctx, server)).map(({ id }) => id);
  if (!inPublic) return ids;
  const everyone = { id: server.id, name: '', roleIds: [server.id], powers: [] };
  const open = await ctx.directory.visible(server.id, everyone, ids);
  return ids.filter((id) => open.has(id) || id === ctx.place.channelId);
}

function isPageView({ catalog }: Context) {
  const reads = catalog.actions.filter(({ effect, name }) => effect === 'reads' && !name.endsWith('.export'));
  const isRead = inArray(
    audit.action,
    reads.map(({ name }) => name),
  );
  return sql`${and(isRead, eq(audit.via, 'console'), eq(audit.outcome, 'allowed'), eq(audit.support, false))}`;
}

async function conditionOf(filter: Filter, ctx: Context, inPublic: boolean) {
  const { userId, action, outcome, channelId } = filter;
  const channels = (await readableChannels(ctx, inPublic)).filter((id) => !channelId || id === channelId);
  return and(
    eq(audit.serverId, ctx.place.serverId ?? ''),
    or(inArray(audit.channelId, channels), ctx.standing.serverWide && !channelId ? isNull(audit.channelId) : undefined),
    userId
      ? or(eq(audit.userId, userId), eq(audit.askerId, userId), like(audit.detail, `%${mention(userId)}%`))
      : undefined,
    action ? or(eq(audit.action, action), like(audit.action, `${action.replace(/[%_\\]/g, '')}.%`)) : undefined,
    outcome && eq(audit.outcome, outcome),
    filter.views === 'off' ? not(isPageView(ctx)) : undefined,
  );
}

/** Each private thread costs a question to Discord. Past this many hidden ones, a page is left short. */
const MAX_HIDDEN_THREADS = 200;

/** The newest rows that the actor may see, and where the next page begins. */
export async function search(
  filter: Filter,
  ctx: Context,
  inPublic = false,
): Promise<{ rows: admin.AuditRow[]; next?: string }> {
  const fits = await conditionOf(filter, ctx, inPublic);
  const threadOf = ({ seenIn, channelId }: admin.AuditRow) =>
    seenIn && seenIn !== channelId && seenIn !== ctx.place.spaceId ? [seenIn] : [];
  const hidden: string[] = [];
  let rows: admin.AuditRow[] = [];
  let { before } = filter;
  // Only Discord knows who is in a private thread, so rows are read until enough of them may be shown.
  while (hidden.length <= MAX_HIDDEN_THREADS) {
    const found = await ctx.db
      .select()
      .from(audit)
      .where(
        and(
          fits,
          before ? lt(audit.id, before) : undefined,
          or(isNull(audit.seenIn), notInArray(audit.seenIn, hidden)),
        ),
      )
      .orderBy(desc(audit.id))
      .limit(filter.count + 1);
    const threads = [...new Set(found.flatMap(threadOf))];
    const seen = inPublic ? new Set() : await visibleTo(ctx, threads);
    hidden.push(...threads.filter((id) => !seen.has(id)));
    rows = rows.concat(found.filter((row) => threadOf(row).every((id) => seen.has(id))));
    if (rows.length > filter.count) return { rows: rows.slice(0, filter.count), next: rows[filter.count - 1]?.id };
    if (found.length <= filter.count) return { rows };
    before = found.at(-1)?.id;
  }
  return { rows, next: before };
}
