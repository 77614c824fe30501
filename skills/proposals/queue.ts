import { admin, type Context, defineAction, field, type Reply, visibleTo, z } from '../../src/index.js';
import { rowsOf } from './card.js';
import { openProposalsIn } from './store.js';

const PAGE = 25;

/** The channels that the actor can see, and where they may use this very action. */
async function answerable(ctx: Context): Promise<string[]> {
  const server = await admin.findServer(ctx);
  const world = await admin.worldOf(ctx, server, [ctx.actor.id]);
  const need = ctx.catalog.need(queue.name);
  const mayAnswer = (channel: admin.Channel) => {
    const spot = { ...admin.spotOf(world, channel), serverOwnerId: server.ownerId };
    const facts = { ...ctx.facts, assignments: world.assignments, spot };
    return !!need && admin.decide(facts, admin.resolve(facts), need).allowed;
  };
  const ids = server.channels.filter(mayAnswer).map(({ id }) => id);
  return [...(await visibleTo(ctx, ids))];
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
    const all = (await openProposalsIn(await answerable(ctx), ctx)).sort((a, b) => a.id.localeCompare(b.id));
    const pages = Math.max(1, Math.ceil(all.length / PAGE));
    const page = Math.min(input.page, pages);
    return { data: { proposals: await rowsOf(all.slice((page - 1) * PAGE, page * PAGE), ctx), page, pages } };
  },
});
