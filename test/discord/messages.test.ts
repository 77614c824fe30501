import { describe, expect, test } from 'vitest';
import { BOT, channels, discordRoles, mention, openStage, people, roleMention, servers } from '../support/stage.js';

const { mona, mats, stranger, nomad } = people;

describe('who is answered', () => {
  test('a mention gets one reply, which costs one request and notifies nobody', async () => {
    const stage = await openStage();
    const before = stage.discord.rest.requests.length;
    const { messages, asked, text, notified } = await stage.ask(mona, 'ping');
    expect(text).toContain('Pong');
    expect(messages.map(({ raw }) => raw.message_reference.message_id)).toEqual([asked.id]);
    expect(notified).toEqual([]);
    expect(stage.discord.rest.requests.length - before).toBe(1);
  });

  test('the mention may open or close the message, in its old form too', async () => {
    const stage = await openStage();
    for (const text of [`<@!${BOT}> ping`, `${mention(BOT)}, ping`, `${mention(BOT)}ping`, `ping, ${mention(BOT)}?`]) {
      expect((await stage.say(mona, text)).text, text).toContain('Pong');
    }
  });

  test('bots, webhooks, system messages, @everyone and other talk are ignored', async () => {
    const stage = await openStage({ messageContent: true });
    const author = { ...stage.discord.world.users.get(mats), bot: true };
    for (const raw of [{ author }, { webhook_id: '1' }, { type: 18 }]) await stage.ask(mats, 'ping', { raw });
    for (const text of ['ping', '@everyone ping', `${roleMention(discordRoles.committee)} ping`])
      await stage.say(mona, text);
    expect(stage.discord.sent()).toEqual([]);
  });

  test('DMs, threads and replies to the bot need no privileged intent', async () => {
    const stage = await openStage();
    expect((await stage.dm(mona, 'ping')).text).toContain('Pong');
    const inThread = await stage.ask(mona, 'ping', { in: channels.thread });
    expect((await stage.reply(mats, inThread, 'ping')).text).toContain('Pong');
    expect(stage.discord.gateway.identifies).toHaveLength(1);
  });

  test("with Message Content, the bot's role and a reply without a ping count as mentions", async () => {
    const stage = await openStage({ messageContent: true });
    const answer = await stage.say(mona, `${roleMention(discordRoles.bot)} ping`);
    expect(answer.text).toContain('Pong');
    expect((await stage.reply(mona, answer, 'ping', { ping: false })).text).toContain('Pong');
  });

  test('when Discord withholds the text, the bot says how to reach it, in the language of the server', async () => {
    const stage = await openStage({ env: { DEFAULT_LANGUAGE: 'nb' } });
    const hint = await stage.say(mona, `${roleMention(discordRoles.bot)} ping`);
    expect(hint.text).toContain(`Nevn meg som ${mention(BOT)}`);
    expect((await stage.reply(mona, hint, 'ping', { ping: false })).text).toBe(hint.text);
    expect(stage.model.requests).toEqual([]);
  });

  test('ALLOWED_GUILD_IDS leaves other servers, and DMs from outside the listed ones, without service', async () => {
    const stage = await openStage({ env: { ALLOWED_GUILD_IDS: servers.choir } });
    await stage.ask(mona, 'ping', { in: channels.openings });
    await stage.slash(mona, 'ask', { text: 'ping' }, { in: channels.openings });
    for (const outsider of [stranger, nomad]) await stage.dm(outsider, 'ping');
    expect(stage.discord.sent()).toEqual([]);
    expect((await stage.ask(mona, 'ping')).text).toContain('Pong');
    expect((await stage.dm(mats, 'ping')).text).toContain('Pong');
  });

  test('DMs can be switched off', async () => {
    const stage = await openStage({ env: { DIRECT_MESSAGES: 'off' } });
    await stage.dm(mona, 'ping');
    await stage.slash(mona, 'ask', { text: 'ping' }, { in: stage.discord.dmChannel(mona) });
    expect(stage.discord.sent()).toEqual([]);
  });
});

describe('what reaches the model', () => {
  test('a replied-to message is fetched when Discord did not send it along', async () => {
    const stage = await openStage({ messageContent: true });
    const replyTo = stage.discord.post(mats, channels.general, 'Rehearsal is in the crypt');
    await stage.ask(mona, 'where is that?', { replyTo, raw: { referenced_message: undefined } });
    expect(JSON.stringify(stage.model.lastRequest)).toContain('Rehearsal is in the crypt');
  });

  test('a reply to a deleted message is answered all the same', async () => {
    const stage = await openStage();
    const replyTo = stage.discord.post(mats, channels.general, 'Never mind');
    stage.discord.deleteMessages(replyTo.id);
    expect((await stage.ask(mona, 'ping', { replyTo })).text).toContain('Pong');
  });
});
