import { describe, expect, test } from 'vitest';
import { channels, discordRoles, mention, openStage, people, until } from '../support/stage.js';
import { openProbeStage, probeButton } from './probe.js';

const { host, founder, mona, mats, colin, treasurer } = people;
const REGISTER = /PUT .*commands/;
const CALLBACK = /POST .*callback/;

/** Replies so, but only once the bot has had to defer. */
function slowly(stage, reply) {
  const before = stage.discord.rest.count(CALLBACK);
  stage.does = () => until(() => stage.discord.rest.count(CALLBACK) > before).then(() => reply);
}

describe('the menu', () => {
  test('four commands are at the top and the rest under their skill, with Norwegian names', async () => {
    const stage = await openStage();
    const { commands } = stage.discord;
    const norwegian = (list) => Object.fromEntries(list.map((one) => [one.name, one.name_localizations?.no]));
    const top = commands.filter(({ options = [] }) => options[0]?.type !== 1);
    expect(Object.keys(norwegian(top)).sort()).toEqual(['ask', 'help', 'myrole', 'setup']);
    expect(norwegian(commands)).toMatchObject({ ask: 'spør', help: 'hjelp', calendar: 'kalender', roles: 'roller' });
    const subcommands = commands.flatMap(({ name, options = [] }) =>
      options.map((one) => ({ ...one, name: `${name} ${one.name}` })),
    );
    expect(subcommands.filter((one) => !one.name_localizations).map(({ name }) => name)).toEqual([]);
    expect(stage.output).not.toContain('No room');
  });

  test('it is registered again only when it has changed', async () => {
    const stage = await openStage();
    await stage.restart();
    expect(stage.discord.rest.count(REGISTER)).toBe(1);
    await stage.restart({ DIRECT_MESSAGES: 'off' });
    expect(stage.discord.rest.count(REGISTER)).toBe(2);
  });

  test('mentions work although Discord refuses the menu', async () => {
    const stage = await openStage({ start: false });
    stage.discord.rest.fail(REGISTER, { status: 403, code: 50001 });
    await stage.start();
    expect((await stage.ask(mona, 'ping')).text).toContain('Pong');
    expect(stage.output).toContain('Could not register the slash commands');
  });

  test('a command that the bot no longer has is answered', async () => {
    const stage = await openStage();
    stage.discord.commands.push({ name: 'juggle' });
    expect((await stage.slash(mona, 'juggle')).text).toContain('no longer have');
  });
});

describe('slash commands', () => {
  test('personal answers and refusals are ephemeral, and changes are for all to see', async () => {
    const stage = await openStage();
    expect(await stage.slash(mona, 'myrole')).toMatchObject({
      text: expect.stringMatching(/member/i),
      ephemeral: true,
    });
    const promotion = { user: mats, role: 'contributor' };
    expect(await stage.slash(mona, 'roles promote', promotion)).toMatchObject({
      text: expect.stringMatching(/admin/i),
      ephemeral: true,
    });
    expect(await stage.roleOf(mats)).toBe('member');
    expect((await stage.slash(host, 'roles promote', promotion)).ephemeral).toBe(false);
    expect(await stage.roleOf(mats)).toBe('contributor');
  });

  test('a picked Discord role is told from a picked person', async () => {
    const stage = await openStage();
    for (const who of [discordRoles.committee, mona]) {
      await stage.slash(founder, 'roles rule', { kind: 'allow', who, target: 'create:event' });
    }
    const mayCreate = async (person) => (await stage.access(person)).permissions.includes('create:event');
    expect(await Promise.all([treasurer, mona, mats].map(mayCreate))).toEqual([true, true, false]);
  });

  test('a Norwegian client is answered in Norwegian', async () => {
    const stage = await openStage();
    expect((await stage.slash(mona, 'general ping', {}, { raw: { locale: 'no' } })).text).toContain('Jeg er her');
  });

  test('/ask is deferred while the model works, and takes a file', async () => {
    const stage = await openStage();
    stage.model.next(() => until(() => stage.discord.rest.count(CALLBACK)).then(() => `Noted, ${mention(mats)}.`));
    const answer = await stage.slash(mona, 'ask', {
      text: 'read this for me',
      file: { name: 'notes.txt', data: 'Bring the tuning fork' },
    });
    expect(answer).toMatchObject({ text: `Noted, ${mention(mats)}.`, ephemeral: false, notified: [] });
    expect(JSON.stringify(stage.model.lastRequest)).toContain('Bring the tuning fork');
  });

  test('a deferral whose confirmation was lost is still followed by the answer', async () => {
    const stage = await openStage();
    stage.discord.rest.fail(CALLBACK, { status: 502, afterEffect: true });
    expect((await stage.slash(mona, 'ask', { text: 'tell me a story' })).text).toBe('Hello from the model.');
  });

  test('a slow private answer never shows in the placeholder that all can see', async () => {
    const stage = await openProbeStage();
    slowly(stage, { text: 'Secret', privacy: 'required' });
    expect(await stage.slash(mona, 'ask', { text: 'probe show' })).toMatchObject({ text: 'Secret', ephemeral: true });
    const everSeen = stage.discord.messages.sent
      .filter(({ ephemeral }) => !ephemeral)
      .flatMap(({ versions }) => versions);
    expect(everSeen.join()).not.toContain('Secret');
  });

  test('every part of a long private answer is ephemeral', async () => {
    const stage = await openProbeStage();
    stage.does = () => ({ text: 'hush '.repeat(1000), privacy: 'required' });
    const { messages } = await stage.slash(mona, 'ask', { text: 'probe show' });
    expect(messages.map(({ ephemeral }) => ephemeral)).toEqual([true, true, true]);
  });

  test('autocomplete offers only what the asker may use, from this channel', async () => {
    const stage = await openStage();
    await stage.ask(host, 'create event Rehearsal tomorrow at 6pm');
    await stage.ask(host, 'create event Retreat tomorrow at 6pm', { in: channels.board });
    const offered = async (person) =>
      (await stage.suggest(person, 'calendar delete', { event: 'Re' })).map(({ name }) => name);
    expect(await offered(host)).toEqual([expect.stringContaining('Rehearsal')]);
    expect(await offered(mona)).toEqual([]);
  });

  test('the result of a command that Discord gave up on is posted in the channel', async () => {
    const stage = await openStage();
    stage.discord.interactions.deadlineMs = -1;
    expect((await stage.slash(host, 'roles promote', { user: colin, role: 'contributor' })).text).toMatch(
      /contributor/i,
    );
  });
});

describe('buttons', () => {
  const CARD = { cards: [{ title: 'Old card' }], buttons: [probeButton('Go')] };

  test.each(['at once', 'slowly'])('a reply that replaces, %s, clears the card and notifies nobody', async (pace) => {
    const stage = await openProbeStage();
    const card = await stage.show(mona, CARD);
    const reply = { text: `New, ${mention(mats)}`, replace: true };
    if (pace === 'slowly') slowly(stage, reply);
    else stage.does = () => reply;
    const answer = await stage.press(mats, card, 'Go');
    expect(answer).toMatchObject({ text: reply.text, buttons: [], notified: [] });
    expect(stage.discord.sent()).toHaveLength(1);
  });

  test('a private reply never replaces a message that all can see', async () => {
    const stage = await openProbeStage();
    const card = await stage.show(mona, CARD);
    stage.does = () => ({ text: 'Secret', replace: true, privacy: 'required' });
    expect((await stage.press(mats, card, 'Go')).ephemeral).toBe(true);
    expect(card.text).toBe('Old card');
  });

  test('a press delivered again, also after a restart, acts and answers once', async () => {
    const stage = await openStage();
    await stage.ask(host, 'create event Rehearsal tomorrow at 6pm');
    const { asked } = await stage.press(host, await stage.ask(host, 'clear calendar'), 'Confirm');
    await stage.ask(host, 'create event Concert tomorrow at 8pm');
    const { writes } = stage.discord.messages;
    for (const restart of [false, true]) {
      if (restart) await stage.restart();
      stage.discord.gateway.emit('INTERACTION_CREATE', asked.payload);
      await stage.idle();
    }
    expect(stage.discord.messages.writes).toBe(writes);
    expect((await stage.ask(mona, 'events')).text).toContain('Concert');
  });
});
