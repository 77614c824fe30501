import { inArray } from 'drizzle-orm';
import type { Place } from '../access/directory.js';
import { profileOf } from '../access/people.js';
import { batches } from '../db/database.js';
import { newId } from '../ids.js';
import { bothLanguages } from '../language.js';
import { serverDefaults } from '../sdk/server-settings.js';
import type { Workspace } from '../sdk/workspace.js';
import type { Core } from './core.js';
import { enqueue, enqueueEdits, tracksFrom } from './outbox.js';
import { jobs } from './schema.js';

/** Transactions in one server, or one DM, take turns. */
export const lockOf = ({ serverId, channelId }: Place): string => serverId ?? channelId;

export function workspaceOf(
  core: Pick<Core, 'config' | 'log'>,
  base: Pick<Workspace, 'db' | 'now' | 'place' | 'policy'> & Partial<Pick<Workspace, 'language' | 'zone'>>,
): Workspace {
  const { db, now, place, policy } = base;
  const { serverId } = place;
  const defaults = serverDefaults(policy, core.config);
  const language = base.language ?? defaults.serverLanguage;
  const sender = { db, now, serverId };
  return {
    db,
    now,
    place,
    policy,
    config: core.config,
    log: core.log,
    language,
    zone: base.zone ?? defaults.serverZone,
    ...defaults,
    say: (words) => bothLanguages(words)[language],
    async preferencesOf(userId) {
      const profile = await profileOf(db, userId);
      return { language: profile?.language ?? undefined, zone: profile?.zone ?? undefined };
    },
    notify: (to, reply) => enqueue(sender, to, reply),
    refresh: (track, reply) => enqueueEdits(sender, track, reply),
    tracked: (prefix) => tracksFrom(db, prefix),
    async schedule({ name }, { at, payload, key, as, spaceId = place.spaceId }) {
      await db
        .insert(jobs)
        .values({ id: newId(now), name, key, serverId, spaceId, place, payload, as, dueAt: at, runAt: at });
    },
    async unschedule(...keys) {
      for (const some of batches(keys)) await db.delete(jobs).where(inArray(jobs.key, some));
    },
  };
}
