import { describe, expect, test } from 'vitest';
import { chunk, DONE } from '../support/model.js';
import { channels, discordRoles, mention, openStage, people, roleMention, until } from '../support/stage.js';
import { latch, openProbeStage, probeButton } from './probe.js';

const { mona, mats, colin } = people;
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const LOUD = `@everyone ${mention(mats)} ${roleMention(discordRoles.committee)}`;

describe("Discord's limits", () => {
  test('a long answer is split with its code fences whole, and only its first part is a reply', async () => {
    const stage = await openStage();
    const lines = numbered(300, (n) => `sing(verse=${n})`);
    stage.model.always(`${LOUD}\n\`\`\`py\n${lines.join('\n')}\n\`\`\``);
    const { messages, text, notified } = await stage.ask(mona, 'write me a long program');
    expect(messages.map(({ raw }) => !!raw.message_reference)).toEqual([true, false, false]);
    for (const message of messages) expect(message.text).toMatch(/```py\n[^`]+\n```$/);
    expect(text.split('\n')).toEqual(expect.arrayContaining(lines));
    expect(notified).toEqual([]);
  });

  test('a text too long for six messages is attached whole', async () => {
    const stage = await openProbeStage();
    const text = numbered(5000, (n) => `line ${n}`).join('\n');
    const { messages, files } = await stage.show(mona, { text });
    expect(messages).toHaveLength(6);
    expect(files.map(({ bytes }) => String(bytes))).toEqual([text]);
  });

  test('oversized cards and too many buttons and files are spread over messages, and none is lost', async () => {
    const stage = await openProbeStage();
    const fields = numbered(40, (n) => ({ name: `Voice ${n}`, value: n ? `${'la '.repeat(500)}end${n}.` : '' }));
    const answer = await stage.show(mona, {
      cards: [{ title: 'T'.repeat(400), text: `${'verse '.repeat(1500)}coda`, fields, footer: 'fine' }],
      buttons: numbered(30, (n) => probeButton(`${n} ${'b'.repeat(100)}`, n)),
      files: numbered(12, (n) => ({ name: `part ${n}.txt`, bytes: Buffer.from('x') })),
    });
    for (const word of ['coda', 'Voice 0', 'fine', ...numbered(39, (n) => `end${n + 1}.`)])
      expect(answer.text).toContain(word);
    expect([answer.buttons.length, answer.files.length]).toEqual([30, 12]);
  });

  test("a card's picture travels with it, under a name that Discord can refer to", async () => {
    const stage = await openProbeStage();
    const files = [{ name: 'vår plan.png', bytes: Buffer.from('x') }];
    const [message] = (await stage.show(mona, { cards: [{ title: 'Plan', image: 'vår plan.png' }], files })).messages;
    expect(message.raw.embeds[0].image.url).toBe(`attachment://${message.files[0].name}`);
  });
});

describe('mentions and privacy', () => {
  test('only those whom an action names on purpose are notified', async () => {
    const stage = await openProbeStage();
    expect((await stage.show(mona, { text: `${LOUD} ${mention(colin)}`, pings: [colin] })).notified).toEqual([colin]);
  });

  test('a private reply goes by DM, with a note where it was asked', async () => {
    const stage = await openProbeStage();
    const answer = await stage.show(mona, { text: 'Secret', privacy: 'required' });
    expect(answer.text).toBe("I've sent you that in a DM.");
    expect(stage.discord.sent(stage.discord.dmChannel(mona)).map(({ text }) => text)).toEqual(['Secret']);
  });

  test('with closed DMs it is shown nowhere, and the asker learns how to get it', async () => {
    const stage = await openProbeStage();
    stage.discord.messages.closedDms.add(mona);
    await stage.show(mona, { text: 'Secret', privacy: 'required' });
    expect(stage.discord.sent().map(({ text }) => text)).toEqual([
      expect.stringMatching(/can't DM you.*slash command/),
    ]);
  });
});

describe('slow answers', () => {
  const words = (content) => chunk({ content });
  const END = [chunk({}, 'stop'), DONE];

  test('typing shows, then the answer grows in one message, and no version of it notifies anyone', async () => {
    const stage = await openStage();
    const [first, second] = [latch(), latch()];
    const burst = numbered(50, () => words('la '));
    stage.model.next({
      chunks: [words(`${LOUD} Once `), first, ...burst, words('upon '), second, words('a time.'), ...END],
    });
    const asked = stage.send(mona, 'tell me a story');
    await stage.answerTo(asked, /Once/);
    expect(stage.discord.rest.count(/typing/)).toBe(1);
    first.release();
    await stage.answerTo(asked, /upon/);
    second.release();
    await stage.idle();
    const [message, ...others] = stage.discord.sent();
    expect(message.text).toMatch(/Once (la ){50}upon a time\.$/);
    expect(message.versions.length).toBeLessThan(6);
    expect([others, message.notified]).toEqual([[], []]);
  });

  test('a draft that someone deletes is followed by the whole answer', async () => {
    const stage = await openStage();
    const rest = latch();
    stage.model.next({ chunks: [words('Once '), rest, words('upon a time.'), ...END] });
    const draft = await stage.answerTo(stage.send(mona, 'tell me a story'), /Once/);
    stage.discord.deleteMessages(draft.messages[0].id);
    rest.release();
    await stage.idle();
    expect(stage.discord.sent().map(({ text }) => text)).toEqual(['Once upon a time.']);
  });

  test('a draft whose confirmation was lost still becomes the whole answer', async () => {
    const stage = await openStage();
    const rest = latch();
    stage.discord.rest.fail(/POST .*messages/, { status: 500, times: 4, afterEffect: true });
    stage.model.next({ chunks: [words('Once '), rest, words('upon a time.'), ...END] });
    await stage.answerTo(stage.send(mona, 'tell me a story'), /Once/);
    rest.release();
    await stage.idle();
    expect(stage.discord.sent().map(({ text }) => text)).toEqual(['Once upon a time.']);
  });

  test('an answer arrives although its question was deleted meanwhile', async () => {
    const stage = await openStage();
    const thinking = latch();
    stage.model.next(thinking.then(() => 'Here you are.'));
    const asked = stage.send(mona, 'tell me a story');
    await until(() => stage.model.requests.length);
    stage.discord.deleteMessages(asked.id);
    thinking.release();
    await stage.idle();
    expect(stage.discord.sent(channels.general).map(({ text }) => text)).toEqual(['Here you are.']);
  });

  test('a reply with a ping replaces its progress line, since an edit notifies nobody', async () => {
    const stage = await openProbeStage();
    stage.does = async (ctx) => {
      ctx.progress('Working');
      await until(() => stage.discord.sent().length);
      return { text: `Done, ${mention(colin)}`, pings: [colin] };
    };
    const { messages } = await stage.ask(mona, 'probe show');
    expect(messages.map(({ versions, notified }) => [versions.length, notified])).toEqual([[1, [colin]]]);
  });
});
