import { describe, expect, test } from 'vitest';
import { call, eventsOf, failure, offeredTools, responseOf, STALL, textEvent } from '../support/model.js';
import { channelMention, channels, openStage, people } from '../support/stage.js';
import { eventsOn, metric, PICNIC, PICTURE_FILE, withFallback } from './scenes.js';

const { host, mona } = people;
const OUTING = 'we are going out tomorrow';
const CLASH = failure(
  400,
  "Function tools with reasoning_effort are not supported here. Use /v1/responses or set reasoning_effort to 'none'.",
  { type: 'invalid_request_error', param: 'reasoning_effort', code: null },
);
const refusedEffort = (effort) =>
  failure(400, `Unsupported value: '${effort}'. Supported values are: 'low', 'medium' and 'high'.`, {
    param: 'reasoning_effort',
    code: 'unsupported_value',
  });

const hasResult = ({ messages, input }) => (messages ?? input).some((item) => item.tool_call_id || item.output);
const plans = (request) => (request.tools && !hasResult(request) ? call('calendar_create', PICNIC) : 'Enjoy.');

/** A model that takes tools on chat completions only with the effort `none`, if it has that. */
const reasoner =
  ({ hasNone }) =>
  (request) => {
    if (!request.messages) return plans(request);
    if (request.reasoning_effort === 'none') return hasNone ? plans(request) : refusedEffort('none');
    return request.tools ? CLASH : plans(request);
  };

describe('a model that refuses tools while it reasons', () => {
  test('moves to the Responses API, and stays there', async () => {
    const stage = await openStage({ env: { MODEL_REASONING_EFFORT: 'low' } });
    stage.model.always(reasoner({ hasNone: true }));
    expect((await stage.ask(host, OUTING)).text).toContain('Enjoy.');
    expect(await eventsOn(stage)).toEqual(['Picnic']);
    await stage.ask(mona, OUTING);
    expect(stage.model.apis).toEqual(['chat', ...Array(4).fill('responses')]);
    expect(stage.model.lastRequest.reasoning).toEqual({ effort: 'low' });
    expect(await eventsOn(stage), "a member's call is refused").toEqual(['Picnic']);
  });

  test('keeps its tools when two messages meet the refusal at once', async () => {
    const stage = await openStage();
    const arrived = [];
    const refuseBoth = () =>
      new Promise((refuse) => {
        if (arrived.push(refuse) === 2) for (const each of arrived) each(CLASH);
      });
    stage.model.always((request) => (request.messages ? refuseBoth() : 'Hello.'));
    for (const person of [host, mona]) stage.send(person, 'greet me');
    await stage.idle();
    expect(stage.model.apis).toEqual(['chat', 'chat', 'responses', 'responses']);
    expect(stage.model.requests.every(({ tools }) => tools)).toBe(true);
  });

  test.each([
    ['the server has no Responses API', {}, ['chat', 'responses', 'chat', 'chat']],
    ['MODEL_API is chat', { MODEL_API: 'chat' }, ['chat', 'chat', 'chat']],
  ])('gets the effort none where %s', async (_, env, apis) => {
    const stage = await openStage({ env });
    stage.model.servesResponses = false;
    stage.model.always(reasoner({ hasNone: true }));
    await stage.ask(host, OUTING);
    expect(await eventsOn(stage)).toEqual(['Picnic']);
    expect(stage.model.apis).toEqual(apis);
    expect(stage.output).toContain('only with reasoning off');
  });

  test('with neither way open it chats, the admins are told once, and tools are tried again later', async () => {
    const stage = await openStage();
    await stage.ask(host, `send errors to ${channelMention(channels.log)}`);
    stage.model.servesResponses = false;
    stage.model.always(reasoner({ hasNone: false }));
    expect((await stage.ask(host, OUTING)).text).toBe('Enjoy.');
    await stage.advance({ minutes: 2 });
    await stage.ask(host, OUTING);
    expect(offeredTools(stage.model.lastRequest)).toEqual([]);
    expect(stage.discord.sent(channels.log).filter(({ text }) => /refuses tools/.test(text))).toHaveLength(1);
    expect(stage.output).toContain('can chat but not act');

    stage.model.servesResponses = true;
    await stage.advance({ minutes: 4 });
    await stage.ask(host, OUTING);
    expect(await eventsOn(stage)).toEqual(['Picnic']);
  });
});

describe('with MODEL_API=responses', () => {
  const open = () => openStage({ env: { MODEL_API: 'responses' } });

  test('the history, images and each item of a tool loop are sent in order, and tokens are counted', async () => {
    const stage = await open();
    stage.model.next('Hello.', { text: 'Let me look.', ...call('calendar_list') }, 'Nothing is on.');
    await stage.dm(mona, 'greet me');
    expect((await stage.dm(mona, 'is this on?', { files: PICTURE_FILE })).text).toContain('Nothing is on.');
    expect(stage.model.lastRequest.instructions).toContain('You are Portner');
    expect(stage.model.lastRequest.input).toMatchObject([
      { role: 'user', content: 'Mona: greet me' },
      { role: 'assistant', content: 'Hello.' },
      { role: 'user', content: [{ text: expect.stringMatching(/^\[User Context\]/) }, { type: 'input_image' }] },
      { type: 'reasoning', encrypted_content: 'sealed' },
      { role: 'assistant', content: 'Let me look.', phase: 'commentary' },
      { type: 'function_call', call_id: 'call_1', name: 'calendar_list' },
      { type: 'function_call_output', call_id: 'call_1' },
    ]);
    expect(await metric(stage, 'portner_model_tokens_total{model="stand-in",direction="input"}')).toBe(210);
  });

  test.each([
    ['a connection that stays open', { chunks: [...eventsOf({ text: 'Fine.' }), STALL] }, /^Fine.$/],
    ['only its last event', { chunks: eventsOf({ text: 'Fine.' }).slice(-1) }, /^Fine.$/],
    ['no stream at all', { body: responseOf({ text: 'Fine.' }) }, /^Fine.$/],
    ['a refusal', { chunks: [{ type: 'response.refusal.delta', delta: 'No.' }, ...eventsOf({})] }, /^No.$/],
    ['an early end', { chunks: [textEvent('Once'), { type: 'response.incomplete', response: {} }] }, /^Once.*cut/s],
  ])('an answer with %s is read at the first try', async (_, answer, expected) => {
    const stage = await open();
    stage.model.next(answer);
    expect((await stage.ask(mona, 'how are you?')).text).toMatch(expected);
  });

  test.each([
    ['fails', [{ type: 'response.failed', response: { error: { code: 'server_error', message: 'Oops' } } }]],
    ['sends an error', [{ type: 'error', code: 'server_error', message: 'Oops' }]],
    ['just ends', []],
  ])('when a stream %s, its calls do not run and the request is tried again', async (_, ending) => {
    const stage = await open();
    const begun = eventsOf(call('calendar_create', PICNIC)).slice(0, -1);
    stage.model.next({ chunks: [...begun, ...ending] }, 'A whole answer.');
    expect((await stage.ask(host, OUTING)).text).toBe('A whole answer.');
    expect(await eventsOn(stage)).toEqual([]);
  });

  test('a model that does not reason is no longer asked for its reasoning', async () => {
    const stage = await open();
    const refusal = failure(400, 'Encrypted content is not supported with this model.', { param: 'include' });
    stage.model.always((request) => (request.include ? refusal : plans(request)));
    await stage.ask(host, OUTING);
    expect(await eventsOn(stage)).toEqual(['Picnic']);
  });
});

describe('a switch between the two APIs in mid-loop', () => {
  test('from responses to chat keeps the result, and drops the reasoning', async () => {
    const { stage, spare } = await withFallback({ MODEL_API: 'responses' });
    stage.model.next(call('calendar_create', PICNIC), failure(500));
    expect((await stage.ask(host, OUTING)).text).toContain('From the spare.');
    expect(spare.lastRequest.messages.at(-1).content).toContain('Picnic');
    expect(JSON.stringify(spare.lastRequest)).not.toContain('sealed');
  });

  test('from chat to responses does not repeat the call', async () => {
    const { stage, spare } = await withFallback();
    stage.model.next(call('calendar_create', PICNIC), failure(500));
    spare.always(reasoner({ hasNone: false }));
    expect((await stage.ask(host, OUTING)).text).toContain('Enjoy.');
    expect(spare.apis).toEqual(['chat', 'responses']);
    expect(await eventsOn(stage)).toEqual(['Picnic']);
  });
});

describe('temperature and effort', () => {
  const env = { MODEL_TEMPERATURE: '0', MODEL_TOP_P: '0,9', MODEL_REASONING_EFFORT: 'minimal' };

  test('are sent only when they are set', async () => {
    const stage = await openStage();
    await stage.ask(mona, 'greet me');
    expect(Object.keys(stage.model.lastRequest).join()).not.toMatch(/temperature|top_p|reasoning/);
    await stage.restart(env);
    await stage.ask(mona, 'greet me');
    expect(stage.model.lastRequest).toMatchObject({ temperature: 0, top_p: 0.9, reasoning_effort: 'minimal' });
  });

  test('give way where they are refused, the effort to the nearest that works, and the log says so', async () => {
    const stage = await openStage({ env });
    stage.model.always((request) => {
      if (request.reasoning_effort === 'minimal') return refusedEffort('minimal');
      const param = ['temperature', 'top_p'].find((name) => name in request);
      return param ? failure(400, 'This model does not take that value.', { param }) : 'At last.';
    });
    expect((await stage.ask(mona, 'greet me')).text).toBe('At last.');
    await stage.ask(mona, 'greet me again');
    expect(stage.model.requests).toHaveLength(5);
    expect(stage.model.lastRequest).toMatchObject({ reasoning_effort: 'low', tools: expect.any(Array) });
    expect(stage.output).toMatch(/MODEL_REASONING_EFFORT.*MODEL_TEMPERATURE.*MODEL_TOP_P/s);
  });

  test('a model that cannot think gets no effort, and keeps its tools', async () => {
    const stage = await openStage({ env });
    stage.model.always((request) =>
      request.reasoning_effort ? failure(400, '"small" does not support thinking') : plans(request),
    );
    await stage.ask(host, OUTING);
    expect(await eventsOn(stage)).toEqual(['Picnic']);
  });
});
