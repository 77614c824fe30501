import { findAssignments } from '../../access/assignments.js';
import { locationOf, standingIn, type World } from '../../access/delegation/world.js';
import type { Channel, Server } from '../../access/directory.js';
import { type Scope, type ScopeKind, scopeId } from '../../access/policy.js';
import { lastingStanding } from '../../access/resolve.js';
import { atLeast } from '../../access/roles.js';
import { outranked, Problem } from '../errors.js';
import { field } from '../fields.js';
import { findServer, serverOf, visibleTo } from '../lookup.js';
import type { Context } from '../types.js';
import { scopeIdsOf } from './change-access.js';
import { problemOf } from './objections.js';

export const scopeField = field
  .choice({
    label: { en: 'scope', nb: 'omfang' },
    choices: {
      channel: { en: ['here', 'in this channel'], nb: ['her', 'i denne kanalen'] },
      category: { en: ['in this category', 'category-wide'], nb: ['i denne kategorien'] },
      server: {
        en: [
          'server-wide',
          'serverwide',
          'server wide',
          'in this server',
          'on this server',
          'on the whole server',
          'in the whole server',
          'everywhere',
        ],
        nb: ['på hele serveren', 'for hele serveren', 'i hele serveren', 'på serveren', 'overalt'],
      },
    },
  })
  .optional();

function scopeAt(ctx: Context, kind: ScopeKind = 'channel'): Scope {
  serverOf(ctx);
  const id = scopeId(ctx.place, kind);
  if (id) return { kind, id };
  throw new Problem({
    en: 'This channel is in no category. Leave that out, or say `server-wide`.',
    nb: 'Denne kanalen ligger ikke i noen kategori. Sløyf det, eller skriv `på hele serveren`.',
  });
}

/** The channel, category or server that the asker is in, and the server as it is now. */
export async function placed(ctx: Context, kind?: ScopeKind): Promise<{ scope: Scope; server: Server }> {
  return { scope: scopeAt(ctx, kind), server: await findServer(ctx) };
}

/** For what concerns the whole server. */
export function requireServerAdmin({ standing }: Context): void {
  if (standing.serverWide) return;
  throw outranked({
    en: 'That takes **admin** server-wide, and you are admin of only a part of it. Ask a server admin.',
    nb: 'Det krever **admin** på hele serveren, og du er admin bare i en del av den. Spør en serveradmin.',
  });
}

/** For a server-wide choice that stays, which would outlast a temporary server admin. */
export function requireLastingServerAdmin(ctx: Context): void {
  requireServerAdmin(ctx);
  if (!lastingStanding(ctx.facts).serverWide) throw problemOf({ kind: 'temporary' });
}

/** A server's access as it stands, with these people's assignments, or everyone's. */
export async function worldOf(ctx: Context, server: Server, userIds?: readonly string[]): Promise<World> {
  const assignments = await findAssignments(ctx.db, { scopeIds: scopeIdsOf(server), userIds });
  return { now: ctx.now, listed: ctx.facts.listed, server, policy: ctx.policy, assignments };
}

/** The channels and categories where the actor is admin and that they can see in Discord. */
export async function administered(ctx: Context, server: Server): Promise<Channel[]> {
  const world = await worldOf(ctx, server, [ctx.actor.id]);
  const seen = await visibleTo(
    ctx,
    server.channels.map(({ id }) => id),
  );
  const isAdmin = ({ kind, id }: Channel) =>
    atLeast(standingIn(world, ctx.actor, locationOf(world, { kind, id })).role, 'admin');
  return server.channels.filter((channel) => seen.has(channel.id) && (ctx.standing.serverWide || isAdmin(channel)));
}

export const ON_OR_OFF = { on: { en: ['on'], nb: ['på'] }, off: { en: ['off'], nb: ['av'] } };

export const onOrOff = field.choice({ label: { en: 'state', nb: 'tilstand' }, choices: ON_OR_OFF });
