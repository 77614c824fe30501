import { eq } from 'drizzle-orm';
import { DAY, toSeconds } from '../clock.js';
import { isOutage } from '../db/outage.js';
import type { Core } from '../gate/core.js';
import { enqueue } from '../gate/outbox.js';
import { departures, handled } from '../gate/schema.js';
import type { Joined, Skill } from '../sdk/types.js';

/** A bot is often invited before its first start. A server that has had it for longer than this is not new. */
const NEW_FOR = 7 * DAY;

export interface Join {
  /** When the bot's present membership began. */
  at: number;
  /** Whether the installation has met this server before. */
  seenBefore(): Promise<boolean>;
  event: Joined;
}

async function isNew({ clock, database }: Core, { at, seenBefore, event }: Join): Promise<boolean> {
  if (!(clock.now() < at + NEW_FOR)) return false;
  const departed = await database.read.select().from(departures).where(eq(departures.serverId, event.server.id)).get();
  return !!departed || !(await seenBefore());
}

function tell({ database, access, registry, clock, config, log }: Core, skill: Skill, { at, event }: Join) {
  const serverId = event.server.id;
  // Dated ahead, so that the note is kept for as long as the server counts as new.
  const note = { id: `joined ${serverId} ${toSeconds(at)} ${skill.name}`, at: at + NEW_FOR };
  return database.transaction(
    async (db) => {
      if (!(await db.insert(handled).values(note).onConflictDoNothing().returning()).length) return;
      const [now, policy] = [clock.now(), await access.policy(db, serverId)];
      if (policy.inactive) return;
      const catalog = registry.catalogFor(serverId, policy);
      await skill.on?.joined?.(event, {
        db,
        now,
        policy,
        config,
        log,
        access,
        catalog,
        notify: (to, reply) => enqueue({ db, now, serverId }, to, reply),
      });
    },
    { lock: serverId },
  );
}

/** Tells the skills of a server that has just added the bot: once, however often and by whichever process it is seen. */
export async function announceJoin(core: Core, join: Join): Promise<void> {
  if (!(await isNew(core, join))) return;
  for (const skill of core.registry.common.skills.filter(({ on }) => on?.joined)) {
    await tell(core, skill, join).catch((err) => {
      if (isOutage(err)) throw err;
      core.log.warn({ err, skill: skill.name }, 'A skill failed when the bot joined a server');
    });
  }
  core.wake();
}
