import { and, count, countDistinct, eq, gte, inArray } from 'drizzle-orm';
import { type Action, type Context, DAY, defineStore, mention, type Reply } from 'portner';
import { activityWords, admin, idsFrom, type SkillEvents } from 'portner/internal';

const PERIOD = 7 * DAY;
const LEAST_REFUSALS = 3;
const LEAST_PEOPLE = 2;

/** When the admins were told, by permission. */
const told = defineStore<number>('roles.refusals-told', { per: 'server' });

/** With these, people change or remove only what is their own. */
const EVERYDAY = new Set(['rsvp', 'create:event', 'create:memory']);

const isHarmless = ({ effect, confirm, personal, locked }: Action) =>
  (effect === 'reads' || effect === 'changes') && !confirm && !personal && !locked;

/** `use:` is for guides and outside tools, whose effects the bot cannot know. */
function suitsEveryMember({ permission, least }: admin.Need, actions: readonly Action[]): boolean {
  if (least !== 'contributor' || !actions.length || permission.startsWith('use:')) return false;
  return EVERYDAY.has(permission) || actions.every(isHarmless);
}

async function keepsHappening(serverId: string, actions: readonly Action[], { db, now }: Context): Promise<boolean> {
  const audit = admin.auditTable;
  const found = await db
    .select({ refusals: count(), people: countDistinct(audit.userId) })
    .from(audit)
    .where(
      and(
        eq(audit.serverId, serverId),
        gte(audit.id, idsFrom(now - PERIOD)),
        eq(audit.outcome, 'refused'),
        eq(audit.reason, 'table'),
        eq(audit.roleHeld, 'member'),
        inArray(
          audit.action,
          actions.map(({ name }) => name),
        ),
      ),
    )
    .get();
  return !!found && found.refusals >= LEAST_REFUSALS && found.people >= LEAST_PEOPLE;
}

/** It names no member and no channel, so it tells nothing of places that its readers cannot see. */
function noticeOf(need: admin.Need, { catalog, serverLanguage: language }: Context, ownerId?: string): Reply {
  const what = activityWords(catalog, need);
  const [needed, member] = [admin.roleWords(need.least), admin.roleWords('member')];
  const words = {
    en: `Members keep being refused the same thing. ${what.en} takes the ${needed.en} role. A server admin can open it to every ${member.en} on the whole server with this button, or see other choices with \`setup\`.\n-# Permission: \`${need.permission}\` · I say this only once.`,
    nb: `Medlemmer får stadig nei til det samme. ${what.nb} krever rollen ${needed.nb}. En serveradmin kan åpne det for alle medlemmer på hele serveren med denne knappen, eller se andre valg med \`oppsett\`.\n-# Tillatelse: \`${need.permission}\` · Jeg sier dette bare én gang.`,
  };
  const label = { en: 'Allow it for all members', nb: 'Tillat for alle medlemmer' }[language];
  const input = { kind: 'require', who: 'member', target: need.permission, scope: 'server' };
  return {
    text: `${ownerId ? `${mention(ownerId)} ` : ''}${words[language]}`,
    pings: ownerId ? [ownerId] : [],
    buttons: [{ label, style: 'primary', action: 'roles.rule', input }],
  };
}

/** The moderation log, else where it happened. A button that changes a server would not work in a DM. */
async function destination(ctx: Context): Promise<{ channelId: string; ownerId?: string } | undefined> {
  const { policy, place, directory } = ctx;
  const log = policy.routes.moderation;
  if (log && !(await directory.whyCannotPost(log))) return { channelId: log };
  if (place.kind === 'private thread' || (await directory.whyCannotPost(place.id))) return undefined;
  return { channelId: place.id, ownerId: admin.ownerOf(policy, place.serverOwnerId) ?? undefined };
}

/** Tells the admins, once, when members keep being refused an everyday thing that no rule of theirs forbids. */
export const noticeRefusals: SkillEvents['refused'] = async ({ need: { permission }, decision }, ctx) => {
  const { serverId } = ctx.place;
  const need = ctx.catalog.need(permission);
  if (!serverId || !need || decision.reason.kind !== 'table' || ctx.standing.role !== 'member') return;
  const actions = ctx.catalog.actions.filter((action) => action.permission === permission);
  if (!suitsEveryMember(need, actions) || (await told.get(ctx, permission))) return;
  if (!(await keepsHappening(serverId, actions, ctx))) return;
  const to = await destination(ctx);
  if (!to) return;
  await ctx.write(async (tx) => {
    if (await told.get(tx, permission)) return;
    await told.put(tx, { key: permission, value: tx.now, about: null });
    await tx.notify({ channelId: to.channelId }, noticeOf(need, tx, to.ownerId));
  });
};
