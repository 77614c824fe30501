import { expect, test } from 'vitest';
import { channels, openStage, people } from '../support/stage.js';

const { host, alice, mona } = people;

test('help shows what the asker can use, in their language, in one message', async () => {
  const stage = await openStage();
  await stage.appoint();
  expect((await stage.ask(mona, 'help')).text).not.toMatch(/create event|audit log/);
  expect((await stage.ask(mona, 'help roles')).text).not.toContain('promote');
  const roles = await stage.ask(alice, 'help roles');
  expect(roles.text).toContain('`promote @Ada to contributor`');
  expect((await stage.press(alice, roles, /^All \d+ commands/)).text).toMatch(
    /`promote <user> to <role>.*`allow <who>.*`deny <who>.*`require <who>/s,
  );
  expect((await stage.ask(alice, 'hjelp kalender')).text).toContain('lag arrangement');
  expect((await stage.ask(host, '')).messages).toHaveLength(1);
});

test('help opens with a few examples, not with every usage', async () => {
  const stage = await openStage();
  for (const asked of ['help', 'help calendar']) {
    const { text } = await stage.ask(host, asked);
    expect(text.split('\n')[1]).toContain('`create event Dinner tomorrow at 6pm`');
    expect(text).not.toMatch(/<\w+>/);
    expect(text.split('\n').length).toBeLessThan(16);
  }
});

test('help explains one command, by its words or its name, and leaves other talk to the model', async () => {
  const stage = await openStage();
  const pages = {
    'help promote': /^`promote @Ada to contributor`\n.*\n.*promote <user> to <role>.*$/,
    'help with create event': /^`create event Dinner tomorrow at 6pm`/,
    'help calendar.move': /^`move Dinner to friday at 7pm`/,
    'hjelp flytt': /^`flytt Middag til fredag kl 19`/,
    'help /calendar delete': /^`delete Dinner`/,
    'help remind': /^`remind me in 2 hours/,
    'help poll': /^`propose .*time/,
  };
  for (const [asked, page] of Object.entries(pages)) expect((await stage.ask(host, asked)).text).toMatch(page);
  expect((await stage.ask(mona, 'help promote')).text).toContain('(needs **admin**)');
  expect((await stage.ask(mona, 'help rsvp')).text).toMatch(/^`rsvp .*\n.*needs \*\*contributor/);
  expect((await stage.slash(mona, 'help', { skill: 'juggling' })).text).toMatch(/no topic or command “juggling”/);
  expect(stage.model.requests).toEqual([]);

  await stage.ask(host, 'make roles.promote hidden');
  for (const talk of ['help promote', 'help move the sofa', 'help me']) await stage.ask(mona, talk);
  expect(stage.model.requests).toHaveLength(3);
});

test('until a zone is chosen, an answer that rests on one names it', async () => {
  const stage = await openStage({ env: { TIMEZONE: '' } });
  const named = async (person, text) =>
    /No time zone is chosen, so I took `\w+.*`|Ingen tidssone er valgt/.test((await stage.ask(person, text)).text);
  expect(await named(host, 'lag arrangement Vafler 20. mars kl 18')).toBe(true);
  expect(await named(host, 'move Vafler to 21 march at 5pm')).toBe(true);
  expect(await named(host, 'propose a time for Quiz: friday 6pm or saturday 7pm')).toBe(true);
  expect(await named(mona, 'remind me on friday at 9am to call')).toBe(true);
  expect(await named(mona, 'remind me in 10 minutes to call')).toBe(false);
  expect(await named(host, 'create event Call 1 april at 6pm CET')).toBe(false);

  await stage.ask(mona, 'timezone Oslo');
  expect(await named(mona, 'remind me on friday at 9am to call')).toBe(false);
  await stage.ask(host, 'set server time zone to Europe/Oslo');
  expect(await named(host, 'create event Tea 2 april at 5pm')).toBe(false);
});

test('an approved proposal does not say that its asker’s own zone was guessed', async () => {
  const stage = await openStage({ env: { TIMEZONE: '' } });
  await stage.ask(mona, 'timezone Tokyo');
  await stage.press(mona, await stage.ask(mona, 'create event Tea 2 april at 5pm'), 'Ask an admin');
  const { text } = await stage.ask(host, 'approve 1');
  expect(text).toContain('Added to the calendar');
  expect(text).not.toContain('No time zone');
});

test('a time that is not understood is repeated with no raw id and no part of an address', async () => {
  const stage = await openStage();
  const when = `tomorrow <:sword:900000000000000777> https://example.org/${'long/'.repeat(20)}`;
  expect((await stage.slash(host, 'calendar create', { title: 'Quiz', when })).text).toContain('":sword: example.org"');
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
