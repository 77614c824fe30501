// Fills a database through the bot and keeps it as test/db/fixtures/format-N.db. Run once for each new format.
import { existsSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { currentFormat } from '../src/db/migrate.js';
import { channelMention, channels, mention, people, Stage } from '../test/support/stage.js';

const fixture = `test/db/fixtures/format-${currentFormat('sqlite')}.db`;
if (existsSync(fixture)) throw new Error(`${fixture} exists. A released format's fixture is never made again.`);

const { host, founder, alice, colin, mona, mats } = people;
const stage = await Stage.build({ database: 'sqlite' });
await stage.start();
await stage.appoint();
const script = [
  [founder, `promote ${mention(mats)} to contributor for 30 days server-wide`],
  [founder, 'map Committee to contributor server-wide'],
  [founder, `send the moderation log to ${channelMention(channels.log)}`],
  [founder, 'set assistant persona to A cheerful conductor'],
  [alice, `deny ${mention(mona)} query:image`],
  [mona, 'språk norsk'],
  [colin, 'create event Rehearsal every tuesday at 7pm'],
  [colin, 'create event Blåbærtur 1 may at 10am for 1 person'],
  [colin, 'rsvp Blåbærtur yes'],
  [mats, 'rsvp Blåbærtur yes'],
  [colin, 'remember that the key is under the piano'],
  [colin, 'propose time for the summer party'],
  [colin, 'remind me in 30 days to order sheet music'],
  [mats, 'propose waffles after rehearsal'],
  [colin, 'vote 1 yes'],
  [alice, 'calendar feed'],
  [colin, 'what should we sing in spring?'],
];
for (const [person, text] of script) await stage.ask(person, text);
await stage.press(mona, await stage.ask(mona, 'create event Picnic 1 june at noon'), /admin/);
await stage.ask(host, 'install skill', {
  files: { 'SKILL.md': '---\nname: minutes\ndescription: Writes minutes.\n---\nNumber every decision.\n' },
});
await stage.stop();

const db = new Sqlite(stage.env.DATABASE_URL);
db.exec('pragma journal_mode = delete; pragma page_size = 512');
db.prepare('vacuum into ?').run(fixture);
db.close();
await stage.close();
