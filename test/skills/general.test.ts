import { expect, test } from 'vitest';
import { channels, openStage, people } from '../support/stage.js';

const { host, alice, mona } = people;

test('help shows what the asker can use, in their language, in one message', async () => {
  const stage = await openStage();
  await stage.appoint();
  expect((await stage.ask(mona, 'help')).text).not.toMatch(/create event|audit log/);
  expect((await stage.ask(mona, 'help roles')).text).not.toContain('promote');
  expect((await stage.ask(alice, 'help roles')).text).toMatch(
    /`promote <user> to <role>.*`allow <who>.*`deny <who>.*`require <who>/s,
  );
  expect((await stage.ask(alice, 'hjelp kalender')).text).toContain('lag arrangement');
  expect((await stage.ask(host, '')).messages).toHaveLength(1);
});

test('a person’s language wins over the message’s, until they go back to auto', async () => {
  const stage = await openStage();
  await stage.ask(mona, 'språk norsk');
  expect((await stage.ask(mona, 'myrole')).text).toContain('Rollen din');
  expect((await stage.ask(mona, 'set my language to Klingon')).text).toContain('norsk og engelsk');
  await stage.ask(mona, 'language auto');
  expect((await stage.ask(mona, 'myrole')).text).toContain('Your role');
});

test('times are read in the person’s zone, else the server’s', async () => {
  const stage = await openStage();
  await stage.ask(host, 'set server time zone to Europe/London');
  await stage.ask(host, 'create event Tea 1 april at 5pm');
  expect((await stage.ask(host, 'timezone Mars/Olympus')).text).toMatch(/no time zone/);
  await stage.ask(host, 'timezone America/New_York');
  await stage.ask(host, 'create event Call 1 april at 5pm');
  const { events } = (await stage.http(`/api/calendar/${channels.general}/events?from=2027-04-01&to=2027-04-03`)).json;
  expect(events.map(({ start }) => new Date(start).getUTCHours())).toEqual([16, 21]);
});
