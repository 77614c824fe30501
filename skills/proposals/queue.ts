import { type Context, defineAction, field, type Place, type Reply, visibleTo, z } from 'portner';
import { admin, locationOf } from 'portner/internal';
import { rowsOf } from './card.js';
import { openInServer } from './store.js';

const PAGE = 25;

/** The channels that the actor can see, and where they may use this very action. */
async function answerable(server: admin.Server, ctx: Context): Promise<Set<string>> {
  const world = await admin.worldOf(ctx, server, [ctx.actor.id]);
  const need = ctx.catalog.need(queue.name);
  const mayAnswer = (channel: admin.Channel) => {
    const location = { ...locationOf(world, channel), serverOwnerId: server.ownerId };
    const facts = { ...ctx.facts, assignments: world.assignments, location };
    return !!need && admin.decide(facts, admin.resolve(facts), need).allowed;
  };
  const ids = server.channels.filter(mayAnswer).map(({ id }) => id);
  return visibleTo(ctx, ids);
}

/** Those of these private threads that lie in one of the channels, and that the actor can see. */
async function threadsIn(channels: Set<string>, ids: string[], ctx: Context): Promise<Map<string, Place>> {
  const threads = new Map<string, Place>();
  for (const id of await visibleTo(ctx, ids)) {
    const place = await ctx.directory.place(id);
    if (place && channels.has(place.channelId)) threads.set(id, place);
  }
  return threads;
}

export const queue = defineAction({
  name: 'proposals.queue',
  permission: 'proposal:approve',
  effect: 'reads',
  summary: { en: 'The open proposals of all your channels', nb: 'De åpne forslagene i alle kanalene dine' },
  tool: false,
  slash: false,
  visibility: 'hidden',
  input: z.object({ page: field.number({ label: { en: 'page', nb: 'side' } }).default(1) }),
  async run(input, ctx): Promise<Reply> {
    const server = await admin.findServer(ctx);
    const channels = await answerable(server, ctx);
    const open = await openInServer(server.id, ctx);
    const spaces = [...new Set(open.map(({ spaceId }) => spaceId))];
    const threadIds = spaces.filter((id) => !server.channels.some((channel) => channel.id === id));
    const threads = await threadsIn(channels, threadIds, ctx);
    const all = open
      .filter(({ spaceId }) => channels.has(spaceId) || threads.has(spaceId))
      .sort((a, b) => a.id.localeCompare(b.id));
    const pages = Math.max(1, Math.ceil(all.length / PAGE));
    const page = Math.min(input.page, pages);
    const proposals = (await rowsOf(all.slice((page - 1) * PAGE, page * PAGE), ctx)).map((row) => {
      const thread = threads.get(row.channelId);
      return thread ? { ...row, channelId: thread.channelId, thread: { id: thread.id, name: thread.name } } : row;
    });
    return { data: { proposals, page, pages } };
  },
});
