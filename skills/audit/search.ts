import { and, desc, eq, inArray, isNull, like, lt, not, or, sql } from 'drizzle-orm';
import { admin, type Context, mention, visibleTo } from '../../src/index.js';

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

/** The newest rows that the actor may see, and where the next page begins. */
export async function search(
  filter: Filter,
  ctx: Context,
  inPublic = false,
): Promise<{ rows: admin.AuditRow[]; next?: string }> {
  const { userId, action, outcome, channelId, before, count } = filter;
  const channels = (await readableChannels(ctx, inPublic)).filter((id) => !channelId || id === channelId);
  const found = await ctx.db
    .select()
    .from(audit)
    .where(
      and(
        eq(audit.serverId, ctx.place.serverId ?? ''),
        or(
          inArray(audit.channelId, channels),
          ctx.standing.serverWide && !channelId ? isNull(audit.channelId) : undefined,
        ),
        userId
          ? or(eq(audit.userId, userId), eq(audit.askerId, userId), like(audit.detail, `%${mention(userId)}%`))
          : undefined,
        action ? or(eq(audit.action, action), like(audit.action, `${action.replace(/[%_\\]/g, '')}.%`)) : undefined,
        outcome && eq(audit.outcome, outcome),
        filter.views === 'off' ? not(isPageView(ctx)) : undefined,
        before ? lt(audit.id, before) : undefined,
      ),
    )
    .orderBy(desc(audit.id))
    .limit(count + 1);
  const page = found.slice(0, count);
  const threadOf = ({ seenIn, channelId: parent }: admin.AuditRow) =>
    (seenIn !== parent && seenIn !== ctx.place.spaceId && seenIn) || undefined;
  const threads = inPublic ? new Set() : await visibleTo(ctx, [...new Set(page.flatMap((row) => threadOf(row) ?? []))]);
  return {
    rows: page.filter((row) => !threadOf(row) || threads.has(row.seenIn ?? '')),
    next: found.length > count ? page.at(-1)?.id : undefined,
  };
}
