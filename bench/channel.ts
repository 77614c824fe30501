import { newEvent, saveEvents } from '../dist/skills/calendar/save.js';
import { addMemory } from '../dist/skills/memory/store.js';
import { DEFAULT_POLICY } from '../dist/src/access/policy.js';
import { workspaceOf } from '../dist/src/actions/workspace.js';
import { DAY, HOUR } from '../dist/src/clock.js';
import { loadConfig } from '../dist/src/config.js';
import { openSqlite } from '../dist/src/db/sqlite.js';
import { channels, people, servers } from '../test/support/cast.js';
import { Program } from './program.js';

const THINGS = ['key', 'piano', 'banner', 'cash box', 'first aid kit', 'ladder', 'score', 'projector', 'kettle', 'van'];
const PLACES = ['cellar', 'attic', 'vestry', 'office', 'kitchen', 'garage', 'cloakroom'];
export const EVENTS_AHEAD = 20;

const factNumber = (serial: number) =>
  `The ${THINGS[serial % THINGS.length]} marked ${serial} is kept in the ${PLACES[serial % PLACES.length]}`;

/** A bot whose #general holds `count` memories and `count` past events, and one event on each of the next days. */
export async function withFullChannel(count: number) {
  const program = await Program.build('portner');
  const { env, dir } = program.stage;
  const id = channels.general;
  const place = { id, kind: 'channel', channelId: id, spaceId: id, categoryId: null, serverId: servers.choir };
  const now = Date.now();
  const starts = [
    ...Array.from({ length: count }, (_, serial) => now - 2 * DAY - serial * 8 * HOUR),
    ...Array.from({ length: EVENTS_AHEAD }, (_, serial) => now + (serial + 1) * DAY),
  ];

  const database = await openSqlite(env.DATABASE_URL);
  await database.transaction(async (db) => {
    const core = { config: loadConfig({ env, cwd: dir }) };
    const workspace = workspaceOf(core, { db, now, place, policy: DEFAULT_POLICY });
    const ctx = { ...workspace, asker: { id: people.colin, name: 'Colin' } };
    for (let serial = 0; serial < count; serial++) await addMemory(factNumber(serial), ctx);
    const events = starts.map((start, serial) =>
      newEvent(ctx, `Rehearsal ${serial}`, { start, end: start + HOUR, allDay: false, zone: ctx.zone }),
    );
    await saveEvents(ctx, events);
  });
  await database.close();
  await program.start();
  return program;
}
