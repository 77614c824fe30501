import { findAssignments } from '../../access/assignments.js';
import { absentMember, isLocal, type Member, type Person, type Server } from '../../access/directory.js';
import { resolve } from '../../access/resolve.js';
import { atLeast } from '../../access/roles.js';
import type { Caller } from '../../gate/caller.js';
import type { Core } from '../../gate/core.js';
import { settleOwner } from '../../gate/owner.js';
import { permissionsOf } from '../../registry/permitted.js';

/** A person in a server that they may enter: as a member, or as an operator in support mode. */
export interface Entry extends Pick<Caller, 'facts' | 'standing' | 'catalog'> {
  server: Server;
  member: Member;
  /** Those of these channels that they can see in Discord. */
  visible(ids: readonly string[]): Promise<Set<string>>;
}

export async function enterServer(core: Core, serverId: string, user: Person): Promise<Entry | undefined> {
  const { access, database, directory, registry } = core;
  const server = await directory.server(serverId);
  if (!server) return undefined;
  const found = isLocal(user.id) === isLocal(serverId) ? await directory.member(serverId, user.id) : undefined;
  const member = found ?? absentMember(user.id, user.name);
  const location = { serverId, categoryId: null, channelId: null, serverOwnerId: server.ownerId };
  let facts = await access.facts(database.read, location, member);
  if (await settleOwner(core, facts)) facts = await access.facts(database.read, location, member);
  const standing = resolve(facts);
  const { kind } = standing.source;
  if (kind === 'absent' || kind === 'inactive') return undefined;
  return {
    server,
    member,
    facts,
    standing,
    catalog: registry.catalogFor(serverId, facts.policy),
    visible: (ids) => directory.visible(serverId, kind === 'support' ? 'bot' : member, ids),
  };
}

/**
 * The channels that a person can see and administers: where they hold a permission of an admin's or an owner's,
 * by their role or by a rule.
 */
export async function domainOf({ database }: Core, { server, member, facts: shared, catalog, visible }: Entry) {
  const ids = server.channels.map(({ id }) => id);
  const assignments = await findAssignments(database.read, { scopeIds: [server.id, ...ids], userIds: [member.id] });
  const seen = await visible(ids);
  const viewerAt = (categoryId: string | null, channelId: string | null) => {
    const facts = { ...shared, assignments, location: { ...shared.location, categoryId, channelId } };
    return { facts, standing: resolve(facts), catalog };
  };
  const isAdministrative = (permission: string) => atLeast(catalog.need(permission)?.least ?? 'guest', 'admin');
  const channels = server.channels
    .filter(({ id, kind }) => kind === 'channel' && seen.has(id))
    .map((channel) => {
      const viewer = viewerAt(channel.categoryId, channel.id);
      return { ...channel, viewer, permissions: permissionsOf(viewer) };
    })
    .filter(({ permissions }) => permissions.some(isAdministrative));
  const categories = server.channels
    .filter(({ id }) => channels.some(({ categoryId }) => categoryId === id))
    .map((category) => ({ ...category, viewer: viewerAt(category.id, null) }));
  return { channels, categories };
}
