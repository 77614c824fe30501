import { describe, expect, test } from 'vitest';
import { call, chunk, DONE, failure } from '../support/model.js';
import { channels, mention, openStage, people, until } from '../support/stage.js';
import { eventsOn, held, metric, PICNIC, withFallback } from './scenes.js';

const { host, founder, alice, colin, mona, mats } = people;
const ANSWERED = 'Hello from the model.';
const chat = async (stage, person, options?) => (await stage.ask(person, 'how are you?', options)).text;

describe('daily allowances', () => {
  test("go by role, bind the server's owner but not the host, outlast a restart and end at midnight", async () => {
    const stage = await openStage();
    await stage.appoint();
    await stage.ask(founder, 'set assistant requests to 1, admin 2');
    const answered = async (person) => {
      const answers = [await chat(stage, person), await chat(stage, person), await chat(stage, person)];
      return answers.filter((text) => text === ANSWERED).length;
    };
    expect([await answered(mona), await answered(alice), await answered(founder), await answered(host)]).toEqual([
      1, 2, 1, 3,
    ]);
    await stage.restart();
    expect(await chat(stage, mona, { in: channels.tour })).toMatch(/daily limit.*\(1\)/);
    expect((await stage.ask(mona, 'myrole')).text).toContain('member');
    await stage.setClock('2027-03-10T23:00:01Z');
    expect(await chat(stage, mona)).toBe(ANSWERED);
  });

  test('count each request of a tool loop, and hold when messages arrive together', async () => {
    const stage = await openStage();
    await stage.ask(founder, 'set assistant requests to 3');
    stage.model.always(call('calendar_list'));
    for (let i = 0; i < 4; i++) stage.send(mona, `is anything on day ${i}?`);
    await stage.idle();
    expect(stage.model.requests).toHaveLength(3);
  });

  test('are not given back by `forget me`, a new zone or a deleted channel', async () => {
    const stage = await openStage();
    await stage.ask(founder, 'set assistant requests to 1');
    await chat(stage, mona, { in: channels.tour });
    await stage.askAndConfirm(mona, 'forget me');
    await stage.ask(founder, 'set server time zone to Pacific/Kiritimati');
    stage.discord.deleteChannel(channels.tour);
    expect(await chat(stage, mona)).toContain('daily limit');
    await stage.advance({ days: 1 });
    expect((await stage.dm(mona, 'my data')).files.map(({ bytes }) => bytes).join()).not.toContain(channels.tour);
  });

  test("lie under the operator's cap for each server, which all DMs share one of", async () => {
    const stage = await openStage({ env: { SERVER_REQUESTS_PER_DAY: '1' } });
    await stage.ask(founder, 'set assistant requests to 5000');
    expect(await chat(stage, mona)).toBe(ANSWERED);
    expect(await chat(stage, founder)).toContain('shared daily limit');
    expect(await chat(stage, mona, { in: channels.openings })).toBe(ANSWERED);
    expect((await stage.dm(mona, 'how are you?')).text).toBe(ANSWERED);
    expect((await stage.dm(mats, 'how are you?')).text).toContain('shared daily limit');
  });

  test('cover pictures, but not one that failed', async () => {
    const stage = await openStage({ env: { IMAGE_MODEL: 'painter' } });
    await stage.ask(founder, 'set assistant pictures to member 1');
    await stage.ask(mona, 'generate an image of a cat');
    expect((await stage.ask(mona, 'generate an image of a dog')).text).toContain('daily limit for pictures');
    stage.model.draws(failure(400));
    for (const animal of ['cat', 'dog']) await stage.ask(mats, `generate an image of a ${animal}`);
    expect(stage.model.imageRequests).toHaveLength(3);
  });

  test.each(['lots', 'wizard 5', '-1', '1,000'])(
    'are not set to %s, and the answer gives an example',
    async (value) => {
      const stage = await openStage();
      expect((await stage.ask(founder, `set assistant requests to ${value}`)).text).toContain('member 5, admin 500');
      expect((await stage.ask(founder, 'assistant settings')).text).toContain('**requests**: 200');
    },
  );
});

describe('usage', () => {
  test("shows a channel's admin that channel, with the people only in private, and a member nothing", async () => {
    const stage = await openStage();
    await stage.appoint();
    await chat(stage, mona);
    await chat(stage, mats, { in: channels.tour });
    const shown = await stage.ask(alice, 'usage');
    expect(shown.text).toContain('Today: requests 1, tokens 60, pictures 0');
    expect(shown.text).not.toContain(mona);
    const { text } = await stage.press(alice, shown, 'Show me privately');
    expect([text.includes(mention(mona)), text.includes(mention(mats))]).toEqual([true, false]);
    expect((await stage.ask(mona, 'usage')).text).not.toContain('Today');
  });

  test("shows a server's admin the days asked for, without channels that are hidden from them", async () => {
    const stage = await openStage();
    await chat(stage, mona);
    await stage.advance({ days: 2 });
    await chat(stage, mats, { in: channels.tour });
    await chat(stage, alice, { in: channels.board });
    await stage.advance({ days: 1 });
    expect((await stage.ask(people.moderator, 'usage')).text).toContain('Last 30 days: requests 2,');
    expect((await stage.ask(people.moderator, 'forbruk 2 dager')).text).toContain('Siste 2 dager: forespørsler 1,');
  });
});

describe('the queue', () => {
  test('is bounded, holds up no typed command, and shows in the metrics', async () => {
    const stage = await openStage({ env: { MODEL_CONCURRENCY: '1', MODEL_QUEUE_LENGTH: '2' } });
    const slow = held('At last.');
    stage.model.next(slow);
    stage.send(mona, 'take your time');
    await until(() => stage.model.requests.length);
    const waiting = stage.send(mats, 'and then me');
    await until(async () => (await metric(stage, 'portner_model_queue_depth{state="waiting"}')) === 1);
    await stage.answerTo(stage.send(colin, 'and me as well'), /too busy/);
    await stage.answerTo(stage.send(mona, 'myrole'), /member/);
    slow.release();
    expect((await stage.answerTo(waiting)).text).toBe(ANSWERED);
    await stage.idle();
    expect(await metric(stage, 'portner_model_tokens_total{model="stand-in",direction="input"}')).toBe(100);
    expect(await metric(stage, 'portner_model_request_seconds_total{model="stand-in"}')).toBeGreaterThan(0);
  });
});

test('a slow tool holds no place in the queue', async () => {
  const stage = await openStage({ env: { MODEL_CONCURRENCY: '1', IMAGE_MODEL: 'painter' } });
  const painting = held(failure(400));
  stage.model.draws(painting);
  stage.model.next(call('images_draw', { prompt: 'a cat' }), ANSWERED, 'Here is your cat!');
  const asked = stage.send(mona, 'I wonder how a cat looks');
  await until(() => stage.model.imageRequests.length);
  expect((await stage.answerTo(stage.send(mats, 'how are you?'))).text).toBe(ANSWERED);
  painting.release();
  await stage.idle();
  expect((await stage.answerTo(asked)).text, 'the failure shows under the false claim').toMatch(/your cat!\n.+/s);
});

describe('models', () => {
  test('a role can have a model of its own, which the roles above it share', async () => {
    const stage = await openStage({ env: { MODEL_BY_ROLE: 'admin=large:70b' } });
    await stage.appoint();
    for (const person of [colin, alice, host]) await chat(stage, person);
    expect(stage.model.requests.map(({ model }) => model)).toEqual(['stand-in', 'large:70b', 'large:70b']);
  });

  test('a local server is sent no key', async () => {
    const stage = await openStage({ env: { OPENAI_API_KEY: '' } });
    expect(await chat(stage, mona)).toBe(ANSWERED);
    expect(stage.model.headers[0]).not.toHaveProperty('authorization');
  });

  test('the fallback answers while the first is down, without its key, until the first is back', async () => {
    const { stage, spare } = await withFallback();
    stage.model.next(failure(503));
    expect([await chat(stage, mona), await chat(stage, mona)]).toEqual(['From the spare.', 'From the spare.']);
    expect(stage.model.requests).toHaveLength(1);
    expect(spare.headers[0]).not.toHaveProperty('authorization');
    expect(await metric(stage, 'portner_model_up{model="stand-in"}')).toBe(0);
    await stage.advance({ minutes: 1 });
    expect(await chat(stage, mona)).toBe(ANSWERED);
    expect(await metric(stage, 'portner_model_up{model="stand-in"}')).toBe(1);
  });

  test("the fallback takes over in mid-loop with the results so far, and none of the first's private fields", async () => {
    const { stage, spare } = await withFallback();
    const create = { name: 'calendar_create', arguments: JSON.stringify(PICNIC) };
    stage.model.next(
      { chunks: [chunk({ tool_calls: [{ function: create, extra_content: 'signed' }] }), DONE] },
      failure(500),
    );
    expect((await stage.ask(host, 'we are going out tomorrow')).text).toContain('From the spare.');
    expect(await eventsOn(stage)).toEqual(['Picnic']);
    expect(spare.lastRequest.messages.at(-1).role).toBe('tool');
    expect(JSON.stringify(spare.lastRequest)).not.toContain('signed');
  });

  test('with both down, the asker gets an apology and the log gets the cause', async () => {
    const { stage, spare } = await withFallback();
    stage.model.always(failure(503));
    await spare.stop();
    expect(await chat(stage, mona)).toMatch(/^Sorry, I can't reach my model/);
    expect(stage.output).toContain('ECONNREFUSED');
  });
});
