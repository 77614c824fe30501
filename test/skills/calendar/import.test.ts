import { expect, test } from 'vitest';
import { files } from '../../../skills/proposals/schema.js';
import { call } from '../../support/model.js';
import { channels, mention, openStage, people } from '../../support/stage.js';
import { calendar, event } from './ics/files.js';
import { importing, listed } from './importing.js';

const { host, alice, colin, mona, janitor } = people;
const at = (uid, day, ...more) => event(uid, `DTSTART:202704${day}T180000`, more);
const starts = async (stage, channel?) =>
  (await listed(stage, channel)).map((e) => `${e.title} ${e.start.slice(5, 16)}`);

test('an import counts what it read, and names what it skipped and why', async () => {
  const stage = await openStage();
  const answer = await importing(stage, janitor, [
    event('Past', 'DTSTART:20270104T180000', 'DURATION:PT2H'),
    event('Trip', 'DTSTART;VALUE=DATE:20270517', 'DTEND;VALUE=DATE:20270519'),
    at('Flood', '01', 'RRULE:FREQ=SECONDLY'),
    event('@everyone **x**'),
  ]);
  expect(answer.text).toContain('Read 4 events: 2 new and 2 skipped.');
  expect(answer.text).toMatch(/without bound.*Flood/);
  expect(answer.text).toMatch(/no start time.*\\\*\\\*x/);
  expect(answer.notified).not.toContain('everyone');
  expect(await listed(stage)).toMatchObject([
    { title: 'Past', start: '2027-01-04T17:00:00.000Z', end: '2027-01-04T19:00:00.000Z', allDay: false },
    { title: 'Trip', start: '2027-05-17', end: '2027-05-19', allDay: true },
  ]);
});

test('a Norwegian import of a file saved on Windows is answered in Norwegian', async () => {
  const stage = await openStage();
  const files = { 'kor.ICS': Buffer.from(calendar(at('Øving', '01')), 'latin1'), 'bilde.png': 'x' };
  expect((await stage.ask(host, 'importer kalender', { files })).text).toBe('Leste 1 arrangement: 1 nytt.');
  expect(await starts(stage)).toEqual(['Øving 04-01T16:00']);
});

test('a member may not import', async () => {
  const stage = await openStage();
  expect((await importing(stage, mona, at('Dinner', '01'))).text).toContain('contributor');
  expect(await listed(stage)).toEqual([]);
});

test('importing again updates by UID, in that channel only', async () => {
  const stage = await openStage();
  await importing(stage, janitor, [at('Dinner', '01'), at('Quiz', '02')]);
  await importing(stage, janitor, at('Dinner', '01'), { in: channels.tour });
  const [dinner] = await listed(stage);
  const answer = await importing(stage, janitor, [at('Dinner', '03'), at('Quiz', '02'), at('Film', '04')]);
  expect(answer.text).toContain('1 new, 1 updated and 1 unchanged');
  expect(await starts(stage)).toEqual(['Quiz 04-02T16:00', 'Dinner 04-03T16:00', 'Film 04-04T16:00']);
  expect((await listed(stage))[1].id).toBe(dinner.id);
  expect(await starts(stage, channels.tour)).toEqual(['Dinner 04-01T16:00']);
});

test("a contributor's import neither changes nor removes another's events, and an admin's does", async () => {
  const stage = await openStage();
  await importing(stage, host, [at('Dinner', '01'), at('Quiz', '02')]);
  const revised = [at('Dinner', '03'), at('Quiz', '02', 'STATUS:CANCELLED')];
  const { text } = await importing(stage, janitor, revised);
  expect(text).toMatch(/^Nothing was imported.*someone else's.*Dinner.*may not delete.*Quiz/s);
  expect(await starts(stage)).toEqual(['Dinner 04-01T16:00', 'Quiz 04-02T16:00']);
  expect((await importing(stage, people.moderator, revised)).text).toContain('1 updated and 1 removed');
  expect(await starts(stage)).toEqual(['Dinner 04-03T16:00']);
});

test('those who signed up keep their place and are told when a file moves or calls off the event', async () => {
  const stage = await openStage();
  await importing(stage, host, at('Quiz', '02'));
  await stage.ask(janitor, 'rsvp Quiz yes');
  const told = () => stage.discord.sent(channels.general).filter(({ text }) => /Quiz.*\n<@/.test(text));
  await importing(stage, host, at('Quiz', '02', 'LOCATION:Pub'));
  await importing(stage, host, at('Quiz', '03'));
  await importing(stage, host, at('Quiz', '03', 'STATUS:CANCELLED'));
  expect(told().map(({ text, notified }) => [/New time|cancelled/.exec(text)?.[0], notified])).toEqual([
    ['New time', [janitor]],
    ['cancelled', [janitor]],
  ]);
  await stage.ask(host, 'undo delete');
  expect(await starts(stage)).toEqual(['Quiz 04-03T16:00']);
});

test('the model imports only once the asker has confirmed', async () => {
  const stage = await openStage();
  stage.model.next(call('calendar_import'), 'Press Confirm.');
  const card = await stage.ask(janitor, 'could you add these?', { files: { 'club.ics': calendar(at('Quiz', '02')) } });
  expect([card.text, await listed(stage)]).toEqual([expect.stringContaining('club.ics'), []]);
  await stage.press(janitor, card, 'Confirm');
  expect(await starts(stage)).toEqual(['Quiz 04-02T16:00']);
});

test('a rule against deleting also holds for an event that a file calls off', async () => {
  const stage = await openStage();
  await stage.appoint();
  await importing(stage, colin, at('Quiz', '02'));
  await stage.ask(host, `deny ${mention(alice)} calendar.delete`);
  await importing(stage, alice, at('Quiz', '02', 'STATUS:CANCELLED'));
  expect(await starts(stage)).toEqual(['Quiz 04-02T16:00']);
});

test('an updated invitation to one occurrence leaves the rest of its series', async () => {
  const stage = await openStage();
  await importing(stage, host, at('Choir', '01', 'RRULE:FREQ=WEEKLY;COUNT=3'));
  await importing(stage, host, at('Choir', '09', 'RECURRENCE-ID:20270408T180000'));
  await importing(stage, host, ['METHOD:CANCEL', at('Choir', '01', 'RECURRENCE-ID:20270401T180000')]);
  expect(await starts(stage)).toEqual(['Choir 04-09T16:00', 'Choir 04-15T16:00']);
});

test('names that do not fit the answer come in a file, and long text is said to be shortened', async () => {
  const stage = await openStage();
  const undated = Array.from({ length: 30 }, (_, n) => event(`Idea ${n}`));
  const answer = await importing(stage, host, [undated, at('Essay', '01', `DESCRIPTION:${'word '.repeat(5000)}`)]);
  expect(answer.text).toMatch(/and 25 more.*shortened.*Essay/s);
  expect(String(answer.files[0].bytes)).toContain('Idea 29');
});

test('an imported event that lies ahead is reminded of', async () => {
  const stage = await openStage();
  await importing(stage, host, at('Concert', '01'));
  await stage.setClock('2027-04-01T15:50:00Z');
  expect(stage.discord.sent(channels.general).at(-1).text).toMatch(/Concert.*starts/);
});

test('a file that cannot be imported is refused with the cause', async () => {
  const stage = await openStage();
  const refusal = async (files) => (await stage.ask(host, 'import calendar', { files })).text;
  expect(await refusal({})).toContain('Attach an .ics');
  expect(await refusal({ 'a.ics': calendar(), 'b.ics': calendar() })).toContain('one calendar file at a time');
  expect(await refusal({ 'a.zip': 'PK' })).toContain('not a calendar');
  expect(await refusal({ 'a.ics': calendar() })).toContain('no events');
  expect(await refusal({ 'a.ics': Buffer.alloc(5 * 2 ** 20 + 1) })).toContain('5 MB');
  expect(await refusal({ 'a.ics': calendar(Array.from({ length: 10_001 }, (_, n) => at(n, '01'))) })).toContain(
    '10,000',
  );
  expect(await listed(stage)).toEqual([]);
});

test('an import that an admin approves days later still runs, though the file’s address has expired', async () => {
  const stage = await openStage();
  const entries = [event('Gala', 'DTSTART:20270601T170000Z')];
  const kept = () => stage.bot.app.core.database.read.select().from(files);
  await stage.press(people.mona, await importing(stage, people.mona, entries), 'Ask an admin');
  expect(await kept()).toHaveLength(1);
  stage.discord.messages.uploads.clear();
  await stage.advance({ days: 5 });
  expect((await stage.ask(people.host, 'approve 1')).text).toContain('approved');
  expect((await listed(stage)).map(({ title }) => title)).toEqual(['Gala']);
  expect(await kept()).toEqual([]);
});
