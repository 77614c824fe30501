import type { Server } from '../access/directory.js';
import { ownerOf } from '../access/resolve.js';
import type { Db } from '../db/database.js';
import { writeAudit } from '../gate/audit.js';
import type { Core } from '../gate/core.js';
import { enqueue } from '../gate/outbox.js';
import type { Words } from '../language.js';
import { Problem } from '../sdk/errors.js';
import { serverDefaults } from '../sdk/server-settings.js';
import { plain } from '../text/markup.js';

/** Something that an operator did to a server, or to the installation. */
export interface Act {
  operatorId: string;
  verb: string;
  serverId: string | null;
  detail: Words;
}

export function auditAct(core: Core, db: Db, { operatorId, verb, serverId, detail }: Act): Promise<void> {
  return writeAudit(db, {
    at: core.clock.now(),
    serverId,
    channelId: null,
    seenIn: null,
    userId: operatorId,
    askerId: null,
    action: `operator.${verb}`,
    via: 'console',
    roleHeld: 'guest',
    roleNeeded: 'guest',
    outcome: 'allowed',
    reason: 'operator',
    detail,
    support: verb.startsWith('support'),
  });
}

/** Tells the server's moderation log, or its owner where it has none, and these people. */
export async function announce(core: Core, db: Db, server: Server, what: Words, also: string[] = []): Promise<void> {
  const policy = await core.access.policy(db, server.id);
  const words = what[serverDefaults(policy, core.config).serverLanguage];
  const sender = { db, now: core.clock.now(), serverId: server.id };
  const channelId = policy.routes.moderation;
  if (channelId) await enqueue(sender, { channelId }, { text: words });
  const owners = channelId ? [] : [ownerOf(policy, server.ownerId) ?? server.ownerId];
  for (const userId of new Set([...owners, ...also])) {
    await enqueue(sender, { userId }, { text: `**${plain(server.name)}**: ${words}` });
  }
}

export async function knownServer({ directory }: Core, serverId: string): Promise<Server> {
  const server = await directory.server(serverId);
  if (server) return server;
  throw new Problem({
    en: 'The bot is not in a server with that id.',
    nb: 'Boten er ikke på noen server med den id-en.',
  });
}

/** One transaction under the server's lock, whose notices leave when it has committed. */
export async function changeServer(core: Core, serverId: string, work: (db: Db) => Promise<void>): Promise<void> {
  await core.database.transaction(work, { lock: serverId });
  core.wake();
}
