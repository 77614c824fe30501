import { Forbidden, Problem, z } from 'portner';
import { expect, test } from 'vitest';
import { call } from '../support/model.js';
import { channels, people } from '../support/stage.js';
import { openArchive, words } from './archive.js';

const { host, alice } = people;

/** The message as a client shows it that has not heard of later edits. */
const copyOf = ({ messages: [{ channelId, raw, buttons }] }) => ({ channelId, raw, buttons });

const choice = (shelf: number) => ({ label: words(`Shelf ${shelf}`), input: { shelf } });
const askingWhichShelf = (count: number) => ({
  input: z.object({ shelf: z.number().optional() }),
  plan(input) {
    if (input.shelf) return input;
    throw new Problem(
      words('Which shelf?'),
      Array.from({ length: count }, (_, index) => choice(index + 1)),
    );
  },
});

test.each([
  ['another channel', channels.general, channels.tour],
  ['a private thread’s channel', channels.privateThread, channels.general],
])(
  'a Confirm button that is pressed from %s does nothing, and still works where it was sent',
  async (_, home, away) => {
    const { stage, runs } = await openArchive({ confirm: 'always' });
    await stage.appoint(channels.tour);
    const card = await stage.ask(alice, 'burn', { in: home });
    const elsewhere = { ...copyOf(card), channelId: away };
    expect((await stage.press(alice, elsewhere, 'Confirm')).text).toMatch(/Only the person who asked/);
    expect(runs).toEqual([]);
    await stage.press(alice, card, 'Confirm');
    expect(runs).toHaveLength(1);
  },
);

test('Cancel spends Confirm too', async () => {
  const { stage, runs } = await openArchive({ confirm: 'always' });
  const card = await stage.ask(alice, 'burn');
  const asShown = copyOf(card);
  await stage.press(alice, card, 'Cancel');
  expect((await stage.press(alice, asShown, 'Confirm')).text).toMatch(/lapsed or has been used/);
  expect(runs).toEqual([]);
});

test('Confirm acts once, although a second press is already under way', async () => {
  const waiting = [];
  let meetUp = false;
  const gather = () =>
    meetUp &&
    new Promise((resolve) => {
      if (waiting.push(resolve) === 2) for (const release of waiting) release(false);
    });
  const { stage, runs } = await openArchive({ confirm: 'always', gather });
  const card = await stage.ask(alice, 'burn');
  meetUp = true;
  await Promise.all([stage.press(alice, card, 'Confirm'), stage.press(alice, card, 'Confirm')]);
  expect([waiting.length, runs.length]).toEqual([2, 1]);
  expect(card.messages[0].versions.slice(1)).toEqual(['Burnt.']);
});

test('Confirm does nothing once the same words mean another row', async () => {
  let row = 1;
  const { stage, runs } = await openArchive({ confirm: 'always', plan: () => row, pin: (id) => id });
  const card = await stage.ask(alice, 'burn');
  row = 2;
  expect((await stage.press(alice, card, 'Confirm')).text).toMatch(/has changed or is gone/);
  expect(runs).toEqual([]);
});

test('a press that has become forbidden is told why, and not that something changed', async () => {
  let sealed = false;
  const plan = () => {
    if (sealed) throw new Forbidden(words('It is sealed.'));
  };
  const { stage } = await openArchive({ confirm: 'always', plan });
  const card = await stage.ask(alice, 'burn');
  sealed = true;
  expect((await stage.press(alice, card, 'Confirm')).text).toBe('It is sealed.');
});

test('what the model wrote stays text on a Confirm card', async () => {
  const { stage } = await openArchive({ effect: 'destroys', input: z.object({ why: z.string() }) });
  stage.model.next(call('archive_burn', { why: '**harmless**' }));
  expect((await stage.ask(alice, 'do tidy up')).text).toContain('why: \\*\\*harmless\\*\\*');
});

test('a private result does not take the place of a card that all can see', async () => {
  const { stage } = await openArchive({ confirm: 'always', run: () => ({ text: 'Ashes.', privacy: 'required' }) });
  await stage.press(alice, await stage.ask(alice, 'burn'), 'Confirm');
  expect(stage.discord.sent().filter(({ text }) => text.includes('Ashes'))).toMatchObject([{ ephemeral: true }]);
});

test('a question has at most ten choices, which lapse after a day', async () => {
  const { stage, runs } = await openArchive(askingWhichShelf(12));
  const question = await stage.ask(alice, 'burn');
  expect(question.buttons).toHaveLength(10);
  await stage.advance({ hours: 24, seconds: 1 });
  expect((await stage.press(alice, question, 'Shelf 1')).text).toMatch(/lapsed/);
  expect(runs).toEqual([]);
});

test('a long call’s button works again and again for anyone who may, until it lapses after 400 days', async () => {
  const buttons = [{ label: 'Again', action: 'archive.burn', input: { why: 'x'.repeat(100) } }];
  const { stage, runs } = await openArchive({
    input: z.object({ why: z.string().optional() }),
    run: ({ why }) => (why ? { text: 'Burnt again.' } : { text: 'Burnt.', buttons }),
  });
  const answer = await stage.ask(alice, 'burn');
  await stage.press(host, answer, 'Again');
  await stage.press(alice, answer, 'Again');
  await stage.advance({ days: 401 });
  expect((await stage.press(alice, answer, 'Again')).text).toMatch(/lapsed/);
  expect(runs).toHaveLength(3);
});

test('an answer that has to go by DM leaves behind its buttons, which would act on the DM’s data', async () => {
  const buttons = [{ label: 'Again', action: 'archive.burn' }];
  const { stage } = await openArchive({ run: () => ({ text: 'Burnt.', buttons }) });
  stage.discord.rest.fail(new RegExp(`POST /channels/${channels.general}/messages`), { status: 403, code: 50013 });
  await stage.ask(alice, 'burn');
  const [dm] = stage.discord.sent(stage.discord.dmChannel(alice));
  expect([dm.text, dm.buttons]).toEqual([expect.stringContaining('Burnt.'), []]);
});
