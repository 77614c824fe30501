import { expect, test } from 'vitest';
import { event } from '../skills/calendar/ics/files.js';
import { importing } from '../skills/calendar/importing.js';
import { channels, openStage, people } from '../support/stage.js';

const route = (query = '', channel = channels.general) => `/api/calendar/${channel}/events?${query}`;

test('a window may be given as dates, local times or instants, and starts now if left out', async () => {
  const stage = await openStage();
  await importing(stage, people.host, event('Night', 'DTSTART:20270309T003000', 'RRULE:FREQ=DAILY;COUNT=3'));
  const starts = async (query) => (await stage.http(route(query))).json.events.map(({ start }) => start);
  for (const window of [
    'from=2027-03-10&to=2027-03-11',
    'from=2027-03-10T00:30&to=2027-03-11T00:30',
    'from=2027-03-10T00:30:00+01:00&to=2027-03-10T23:30Z',
  ]) {
    expect(await starts(window)).toEqual(['2027-03-09T23:30:00.000Z']);
  }
  expect(await starts('')).toEqual(['2027-03-10T23:30:00.000Z']);
});

test('following `next` gives every occurrence once and in order, through ties and long events', async () => {
  const stage = await openStage();
  const hourly = ['a', 'b', 'c'].map((uid) => event(uid, 'DTSTART:20270101T000000Z', 'RRULE:FREQ=HOURLY;COUNT=3400'));
  const long = Array.from({ length: 150 }, (_, n) => event(n, 'DTSTART:20260101T000000Z', 'DURATION:P900D'));
  await importing(stage, people.host, [hourly, long]);
  const pages = [];
  for (let path = route('from=2027-01-01T00:00:00Z&to=2028-01-01'); path; path = pages.at(-1).next) {
    pages.push((await stage.http(path)).json);
  }
  const all = pages.flatMap(({ events }) => events);
  expect(pages.map(({ events }) => events.length)).toEqual([5000, 5000, 350]);
  expect(new Set(all.map(({ id }) => id)).size).toBe(10_350);
  expect(all.map(({ start }) => start)).toEqual(all.map(({ start }) => start).sort());
});

test("a thread lists its channel's events, and a channel not its private thread's", async () => {
  const stage = await openStage();
  await importing(stage, people.host, event('Open', 'DTSTART:20270401'));
  await importing(stage, people.host, event('Surprise', 'DTSTART:20270402'), { in: channels.privateThread });
  const titles = async (channel) => (await stage.http(route('', channel))).json.events.map(({ title }) => title);
  expect(await titles(channels.general)).toEqual(['Open']);
  expect(await titles(channels.thread)).toEqual(['Open']);
  expect(await titles(channels.privateThread)).toEqual(['Open', 'Surprise']);
  expect((await stage.http(route('', '42'))).json).toEqual({ events: [], known: false });
});

test('a bad window is a 400 that names the parameter, and a missing token a 401', async () => {
  const stage = await openStage({ env: { API_TOKEN: 'a-token-that-is-long-enough-to-be-taken' } });
  for (const query of ['from=soon', 'from=2027-02-30', 'to=2020-01-01', 'after=1']) {
    const { status, json } = await stage.http(route(query));
    expect([status, json.error.message]).toEqual([400, expect.stringMatching(`^${query.split('=')[0]}: `)]);
  }
  expect((await stage.http(route('from=0000-01-01&to=9999-12-31T23:59:59Z'))).status).toBe(200);
  expect((await stage.http(route(), { headers: {} })).status).toBe(401);
});
