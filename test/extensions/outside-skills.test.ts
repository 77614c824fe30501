import { describe, expect, test } from 'vitest';
import {
  admin as access,
  defineJob,
  defineSettings,
  defineStore,
  field,
  OPEN_TO_ALL,
  Problem,
  z,
} from '../../src/index.js';
import { channels, mention, openStage, people } from '../support/stage.js';

const { moderator: admin, founder: owner, mona } = people;
const notes = defineStore('dice.notes');
const note = (ctx) => notes.put(ctx, { key: 'a', value: 1, about: null });

const action = (verb, rest) => ({
  name: `dice.${verb}`,
  permission: OPEN_TO_ALL,
  effect: 'reads',
  summary: 'Roll a die',
  phrases: [`dice ${verb}`],
  input: z.object({}),
  run: () => ({ text: 'Six.' }),
  ...rest,
});
const count = action('count', { run: async (_, ctx) => ({ text: `${(await notes.list(ctx)).length}` }) });

async function stageWith(actions, rest = {}) {
  const stage = await openStage({ model: false });
  stage.bot.app.core.registry.add({ name: 'dice', title: 'dice', summary: { en: 'Dice' }, actions, ...rest });
  return stage;
}

test('English stands in wherever Norwegian is left out', async () => {
  const roll = action('roll', {
    effect: 'changes',
    confirm: 'always',
    example: 'roll 6 red',
    phrases: { en: ['roll {sides} {colour}'] },
    input: z.object({ sides: field.number(), colour: field.choice({ label: 'hue', choices: ['red', 'blue'] }) }),
    plan(input) {
      if (input.sides === 1) throw new Problem({ en: 'Too few.' }, [{ label: 'Take six', input: { sides: 6 } }]);
      return input;
    },
    describe: ({ sides }) => `Roll ${sides}`,
    run: ({ colour }, ctx) => ({ text: ctx.say({ en: `A ${colour} six.` }) }),
  });
  const settings = defineSettings('dice', {
    luck: { label: 'luck', help: 'How lucky.', default: 'low', read: String, show: String },
  });
  const stage = await stageWith([roll], { settings });
  await stage.ask(mona, 'språk norsk');
  await stage.ask(owner, 'språk norsk');
  const problem = await stage.ask(mona, 'roll 1 red');
  expect(problem).toMatchObject({ text: 'Too few.', buttons: ['Take six'] });
  const card = await stage.ask(mona, 'roll 6 red');
  expect(card.text).toContain('Roll 6');
  expect((await stage.press(mona, card, 'Bekreft')).text).toBe('A red six.');
  expect((await stage.ask(mona, 'hjelp dice')).text).toContain('roll 6 red');
  expect((await stage.ask(owner, 'innstillinger for dice')).text).toContain('How lucky.');
});

test('an action may be a class with getters and private fields', async () => {
  class Roll {
    #rolls = 0;
    get summary() {
      return 'Roll a die';
    }
    run() {
      return { text: `Roll ${++this.#rolls}.` };
    }
  }
  const { summary: _, run: __, ...rest } = action('go', {});
  const stage = await stageWith([Object.assign(new Roll(), rest)]);
  expect((await stage.ask(mona, 'dice go')).text).toBe('Roll 1.');
});

describe('a reply', () => {
  const changing = (reply) => action('go', { effect: 'changes', run: (_, ctx) => note(ctx).then(() => reply(ctx)) });
  const ring = defineJob({ name: 'dice.ring', async run() {} });

  test.each([
    [() => 'Six.', 'Six.', 'Write { text'],
    [() => undefined, 'Done.', 'returned nothing'],
    [() => ({ ok: true }), 'Done.', 'has `ok`'],
    [(ctx) => ctx.refresh('card', {}).then(() => ({ text: 'Six.' })), 'Six.', 'an empty message'],
    [() => ({ text: { en: 'Six.' }, buton: [] }), 'Six.', 'Did you mean `buttons`'],
    [() => ({ text: 'Six.', buttons: [{ label: 'Again', action: 'dice.goo' }] }), 'Six.', 'Did you mean `dice.go`'],
  ])('with an evident meaning is sent, and the log has the fix (%#)', async (reply, text, fix) => {
    const stage = await stageWith([changing(reply), count]);
    expect(await stage.ask(mona, 'dice go')).toMatchObject({ text, buttons: [] });
    expect(stage.output).toContain(fix);
    expect((await stage.ask(mona, 'dice count')).text).toBe('1');
  });

  test.each([
    [() => ({ text: ['Six.'] }), 'must be a string'],
    [(ctx) => ctx.notify({ userId: mona }, { cards: {} }), 'must be a list'],
    [(ctx) => ctx.schedule(ring, { at: ctx.now, key: 'a' }), "Add it to the skill's jobs"],
  ])('without one undoes the change (%#)', async (reply, fix) => {
    const stage = await stageWith([changing(reply), count]);
    expect((await stage.ask(mona, 'dice go')).text).toContain('so no change was made');
    expect(stage.output).toContain(fix);
    expect((await stage.ask(mona, 'dice count')).text).toBe('0');
  });
});

test('replies that the first release could draw are still drawn', async () => {
  const loose = {
    text: mention(mona),
    pings: [mona, undefined],
    cards: [{ fields: [{ value: 'Six.', inline: 1 }] }],
    files: [{ name: 'rolls.txt', bytes: '6' }],
    buttons: [{ label: 'Look up', action: 'wiki.search' }],
  };
  const stage = await stageWith([action('go', { run: () => loose }), action('nod', { run: () => ({}) })]);
  const answer = await stage.ask(mona, 'dice go');
  expect(answer).toMatchObject({ text: expect.stringContaining('Six.'), buttons: ['Look up'], notified: [mona] });
  expect(answer.files.map(({ bytes }) => Buffer.from(bytes).toString())).toEqual(['6']);
  expect((await stage.ask(mona, 'dice nod')).text).toBe('✅');
});

test('a reply that asks for privacy in other words is kept from the channel', async () => {
  const stage = await stageWith([
    action('one', { run: () => ({ text: 'Secret one.', ephemeral: true }) }),
    action('two', { run: () => ({ text: 'Secret two.', privacy: true }) }),
  ]);
  for (const verb of ['one', 'two']) {
    const answer = await stage.ask(mona, `dice ${verb}`);
    expect(answer.text).not.toContain('Secret');
    expect(answer.elsewhere.map(({ text }) => text).join()).toContain(`Secret ${verb}.`);
  }
  expect(stage.output).toContain('Write privacy');
});

test('a write in an action that only reads is named', async () => {
  const stage = await stageWith([action('go', { run: (_, ctx) => note(ctx) })]);
  expect((await stage.ask(mona, 'dice go')).text).toContain('Something went wrong');
  expect(stage.output).toContain("Give it effect: 'changes'");
});

test.each([
  ['all open', []],
  ['partly open', [action('load', { permission: 'create:event' })]],
])('a skill that is %s can be switched off, confined and denied, unlike ping', async (_, others) => {
  const stage = await stageWith([action('go'), ...others]);
  const go = async (where?) => (await stage.ask(mona, 'dice go', { in: where })).text;
  expect((await stage.ask(admin, 'skills')).text).toContain('`dice`');
  await stage.ask(admin, 'disable dice');
  expect(await go()).toContain('off');
  expect((await stage.ask(mona, 'help')).text).not.toContain('dice');
  expect(await go(channels.tour)).toBe('Six.');
  await stage.ask(admin, 'enable dice');
  await stage.ask(admin, `confine dice to <#${channels.tour}>`);
  expect(await go()).toContain(channels.tour);
  expect(await go(channels.tour)).toBe('Six.');
  await stage.ask(admin, `deny ${mention(mona)} dice.go`, { in: channels.tour });
  expect(await go(channels.tour)).not.toMatch(/Six|undefined|open to all/);
  await stage.ask(admin, 'disable general');
  expect((await stage.ask(mona, 'ping')).text).toMatch(/pong/i);
});

test('a skill can still ask about another channel by giving its facts another spot', async () => {
  const run = (_, { facts }) => {
    const there = { ...facts, spot: { ...facts.spot, channelId: channels.tour } };
    return { text: `${access.skillWorks(facts, 'dice')} ${access.skillWorks(there, 'dice')}` };
  };
  const stage = await stageWith([action('go', { run })]);
  await stage.ask(admin, 'disable dice', { in: channels.tour });
  expect((await stage.ask(mona, 'dice go')).text).toBe('true false');
});
