import { describe, expect, test } from 'vitest';
import { call, chunk, DONE, failure, HANG_UP, offeredTools, promptText, STALL, toolResults } from '../support/model.js';
import { openStage, people, until } from '../support/stage.js';
import { eventsOn, held, PICNIC, PICTURE_FILE } from './scenes.js';

const { host, mona } = people;
const says = (content) => chunk({ content });
const END = [chunk({}, 'stop'), DONE];
const everShown = (stage) =>
  stage.discord
    .sent()
    .flatMap(({ versions }) => versions)
    .join('\n');
const creates = (title, more = {}) =>
  chunk({
    tool_calls: [{ function: { name: 'calendar_create', arguments: JSON.stringify({ ...PICNIC, title }) }, ...more }],
  });

describe('reasoning', () => {
  test('think tags and reasoning fields never show, not in a draft either, and are not stored', async () => {
    const stage = await openStage();
    const rest = held();
    const thoughts = [
      chunk({ reasoning: 'secret' }),
      chunk({ reasoning_content: 'secret' }),
      says('<thi'),
      says('nk>secret'),
    ];
    stage.model.next({
      chunks: [...thoughts, says('</think>Good'), says('<th'), rest, says('ink>secret</think> day'), ...END],
    });
    const asked = stage.send(mona, 'greet me');
    await stage.answerTo(asked, /Good/);
    rest.release();
    await stage.reply(mona, await stage.answerTo(asked, /Good day/), 'once more');
    expect(everShown(stage) + promptText(stage.model.lastRequest)).not.toMatch(/secret|<th/);
  });

  test('a thought with only a closing tag is dropped', async () => {
    const stage = await openStage();
    stage.model.next('They want a secret greeting.</think>Good day');
    expect((await stage.ask(mona, 'greet me')).text).toBe('Good day');
  });

  test('a model that is known to write only the closing tag has its drafts held back until then', async () => {
    const stage = await openStage({ env: { OPENAI_MODEL: 'QwQ-32B', MODEL_TIMEOUT_SECONDS: '2' } });
    stage.model.next({ chunks: [says('A secret plan'), STALL] }, { chunks: [says('A secret</think>Good'), STALL] });
    await stage.ask(mona, 'greet me');
    await stage.ask(mona, 'greet me again');
    expect(everShown(stage)).toContain('Good');
    expect(everShown(stage)).not.toContain('secret');
  });

  test('an answer that is all thought becomes a plain line', async () => {
    const stage = await openStage();
    stage.model.next({ chunks: [says('<think>secret'), chunk({}, 'length'), DONE] });
    expect((await stage.ask(mona, 'greet me')).text).toMatch(/^I found no answer.*cut short/s);
  });
});

describe('tool calls', () => {
  test.each([
    ['with no index and no id', {}, {}],
    ['with empty ids', { id: '' }, { id: '' }],
    ['all at index 0', { index: 0, id: 'first' }, { index: 0, id: 'second' }],
  ])('calls %s run, though the stream finishes with "stop"', async (_, first, second) => {
    const stage = await openStage();
    stage.model.next({ chunks: [creates('Picnic', first), creates('Swim', second), ...END] });
    await stage.ask(host, 'we are going out tomorrow');
    expect(await eventsOn(stage)).toEqual(['Picnic', 'Swim']);
  });

  test('a call in the old function_call form runs', async () => {
    const stage = await openStage();
    const functionCall = { name: 'calendar_create', arguments: JSON.stringify(PICNIC) };
    stage.model.next({ chunks: [chunk({ function_call: functionCall }, 'function_call'), DONE] });
    await stage.ask(host, 'we are going out tomorrow');
    expect(await eventsOn(stage)).toEqual(['Picnic']);
  });

  test('a call written as text is not shown, and passes the gate like any other', async () => {
    const stage = await openStage();
    const written = `<tool_call>${JSON.stringify({ name: 'calendar_create', arguments: PICNIC })}</tool_call>`;
    stage.model.next(written, 'Oh.', written, 'Enjoy.');
    expect((await stage.ask(mona, 'we are going out tomorrow')).text).toContain('contributor');
    expect(await eventsOn(stage)).toEqual([]);
    await stage.ask(host, 'we are going out tomorrow');
    expect(await eventsOn(stage)).toEqual(['Picnic']);
    expect(everShown(stage)).not.toMatch(/tool_call|arguments/);
  });

  test('cut-off JSON runs nothing, and the model gets to try again', async () => {
    const stage = await openStage();
    stage.model.next(
      call('calendar_create', '{"when": "tomorrow at 5pm", "title": "Pic'),
      call('calendar_create', PICNIC),
    );
    const answer = await stage.ask(host, 'we are going out tomorrow');
    expect(toolResults(stage.model.requests[1])).toEqual([expect.stringContaining('JSON')]);
    expect(await eventsOn(stage)).toEqual(['Picnic']);
    expect(answer.text).not.toContain('garbled');
  });

  test('thought signatures and reasoning go back to the server with their call', async () => {
    const stage = await openStage();
    const signature = { google: { thought_signature: 'c2lnbmVk' } };
    const details = [{ type: 'reasoning.encrypted', data: 'sealed' }];
    const reasoning = chunk({ reasoning_content: 'plan', reasoning_details: details });
    stage.model.next({ chunks: [reasoning, creates('Picnic', { extra_content: signature }), ...END] });
    await stage.ask(host, 'we are going out tomorrow');
    expect(stage.model.lastRequest.messages.at(-2)).toMatchObject({
      reasoning_content: 'plan',
      reasoning_details: details,
      tool_calls: [{ extra_content: signature }],
    });
  });

  test.each([
    ['Ollama', 400, 'registry.ollama.ai/library/gemma:2b does not support tools'],
    ['vLLM', 400, '"auto" tool choice requires --enable-auto-tool-choice and --tool-call-parser to be set'],
    ['llama.cpp', 500, 'tools param requires --jinja flag'],
  ])('a model without tools on %s still chats, and points to typed commands', async (_, status, message) => {
    const stage = await openStage();
    stage.model.always((request) => (request.tools ? failure(status, message) : 'Plain hello.'));
    expect((await stage.ask(mona, 'greet me')).text).toBe('Plain hello.');
    await stage.ask(mona, 'greet me again');
    expect(stage.model.requests.map((request) => offeredTools(request).length > 0)).toEqual([true, false, false]);
    expect(promptText(stage.model.lastRequest)).toMatch(/type a command: .*events/);
  });
});

describe('requests that a server refuses', () => {
  test.each([
    ['OpenAI', failure(400, 'Too long', { code: 'context_length_exceeded' })],
    ['llama.cpp', failure(500, 'Too long', { type: 'exceed_context_size_error' })],
    ['vLLM', { status: 400, body: { object: 'error', message: "This model's maximum context length is 4096 tokens" } }],
    ['Gemini', { status: 400, body: [{ error: { message: 'The input token count (9) exceeds the maximum (8)' } }] }],
  ])('an overflow on %s is tried again with less history and no output limit', async (_, overflow) => {
    const stage = await openStage();
    for (const topic of ['oldest', 'newest']) await stage.dm(mona, `a word on the ${topic} topic`);
    stage.model.next(overflow, 'It fits.');
    expect((await stage.dm(mona, 'and so on')).text).toBe('It fits.');
    expect(promptText(stage.model.lastRequest)).toContain('newest topic');
    expect(promptText(stage.model.lastRequest)).not.toContain('oldest topic');
    expect(stage.model.lastRequest.max_tokens).toBeUndefined();
  });

  test('a message that never fits gets an answer that says so', async () => {
    const stage = await openStage();
    stage.model.always(failure(400, 'Too long', { code: 'context_length_exceeded' }));
    expect((await stage.ask(mona, 'greet me')).text).toContain('too long for my model');
  });

  test('max_tokens gives way to max_completion_tokens, and stream_options is dropped, where they are refused', async () => {
    const stage = await openStage();
    stage.model.always(({ max_tokens, stream_options }) => {
      if (max_tokens) return failure(400, "'max_tokens' is not supported. Use 'max_completion_tokens' instead.");
      return stream_options ? failure(422, 'stream_options: extra inputs are not permitted') : 'At last.';
    });
    expect((await stage.ask(mona, 'greet me')).text).toBe('At last.');
    expect(stage.model.lastRequest.max_completion_tokens).toBe(4096);
  });

  test('a model that cannot see answers without the image, and the asker is told', async () => {
    const stage = await openStage();
    stage.model.next(failure(500, 'this model is missing data required for image input'), 'I see nothing.');
    const answer = await stage.ask(mona, 'what is this?', { files: PICTURE_FILE });
    expect(answer.text).toMatch(/I see nothing.*can't see images/s);
    expect(JSON.stringify(stage.model.lastRequest)).not.toContain('image_url');
  });

  test.each([
    ['by its code', failure(429, 'You exceeded your current quota', { code: 'insufficient_quota' })],
    ['by its type', failure(429, 'You exceeded your current quota', { type: 'insufficient_quota' })],
    ['as a 402', failure(402, 'Pay up')],
    ['in a body under HTTP 200', failure(200, 'Pay up', { code: 402 })],
  ])('a spent quota, told %s, is not tried again', async (_, spent) => {
    const stage = await openStage();
    stage.model.always(spent);
    expect((await stage.ask(mona, 'greet me')).text).toContain('quota');
    expect(stage.model.requests).toHaveLength(1);
  });

  test('a rate limit is waited out, unless the wait is long', async () => {
    const stage = await openStage();
    const limited = (seconds) => ({ ...failure(429, 'Slow down'), headers: { 'retry-after': seconds } });
    stage.model.next(limited('0'), 'Here I am.', limited('600'));
    expect((await stage.ask(mona, 'greet me')).text).toBe('Here I am.');
    expect((await stage.ask(mona, 'greet me again')).text).toContain('too busy');
    expect(stage.model.requests).toHaveLength(3);
  });

  test('the cause goes to the log, without the key or the message that the server quotes', async () => {
    const stage = await openStage();
    stage.model.always(failure(401, 'Incorrect key stand-in-key for input: my landlord is called Birger'));
    const answer = await stage.ask(mona, 'my landlord is called Birger');
    expect(answer.text).toMatch(/^Sorry/);
    expect(stage.output).toContain('401 Incorrect key');
    expect(stage.output + answer.text).not.toMatch(/stand-in-key|landlord/);
  });

  test('a memory that the server quotes stays out of the log too', async () => {
    const stage = await openStage();
    await stage.ask(people.host, 'remember that the landlord is called Birger');
    stage.model.always(failure(400, 'Cannot render: the landlord is called Birger'));
    await stage.ask(mona, 'who is our landlord?');
    expect(stage.output).toContain('400 Cannot render');
    expect(stage.output).not.toContain('Birger');
  });
});

describe('streams', () => {
  test.each([
    ['sends an error', [{ error: { message: 'Provider fell over' } }]],
    ['finishes with "error"', [chunk({}, 'error'), DONE]],
    ['just ends', []],
    ['is hung up', [HANG_UP]],
  ])('when a stream %s, its calls do not run and the request is tried again', async (_, ending) => {
    const stage = await openStage();
    stage.model.next({ chunks: [says('Half an ans'), creates('Picnic'), ...ending] }, 'A whole answer.');
    expect((await stage.ask(host, 'we are going out tomorrow')).text).toBe('A whole answer.');
    expect(await eventsOn(stage)).toEqual([]);
  });

  test('an answer that is cut at every try is shown as far as it came, and marked', async () => {
    const stage = await openStage();
    stage.model.always({ chunks: [says('Once upon a')] });
    expect((await stage.ask(mona, 'tell me a story')).text).toMatch(/^Once upon a\n.*cut off/s);
  });

  test.each([
    ['before it answers', STALL, /took too long/],
    ['in mid-stream', { chunks: [says('Once upon a'), STALL] }, /Once upon a.*cut off/s],
  ])('a server that stalls %s is given up on', async (_, stalling, expected) => {
    const stage = await openStage({ env: { MODEL_TIMEOUT_SECONDS: '2' } });
    stage.model.next(stalling);
    expect((await stage.ask(mona, 'tell me a story')).text).toMatch(expected);
  });

  test.each([
    ['comment lines', { chunks: [': OPENROUTER PROCESSING\n\n', says('Fine.'), ': still here\n\n', ...END] }],
    ['no [DONE]', { chunks: [says('Fine.'), chunk({}, 'stop')] }],
    ['no finish reason', { chunks: [says('Fine.'), DONE] }],
    ['a connection that stays open after [DONE]', { chunks: [says('Fine.'), ...END, STALL] }],
    [
      'content in parts',
      {
        chunks: [
          says([
            { type: 'thinking', text: 'Hm.' },
            { type: 'text', text: 'Fine.' },
          ]),
          ...END,
        ],
      },
    ],
    ['no stream at all', { body: { choices: [{ message: { content: 'Fine.' }, finish_reason: 'stop' }] } }],
  ])('an answer with %s is read at the first try', async (_, answer) => {
    const stage = await openStage();
    stage.model.next(answer);
    expect((await stage.ask(mona, 'how are you?')).text).toBe('Fine.');
  });

  test.each(['length', 'content_filter'])('an answer that finishes with "%s" is marked as cut', async (reason) => {
    const stage = await openStage();
    stage.model.next({ chunks: [says('Once upon a'), chunk({}, reason), DONE] });
    expect((await stage.ask(mona, 'tell me a story')).text).toMatch(/Once upon a.*cut short/s);
  });

  test('a model that never stops talking is stopped', async () => {
    const stage = await openStage();
    stage.model.next({ chunks: [...Array(30).fill(says('la '.repeat(300))), STALL] });
    stage.send(mona, 'sing for us');
    await until(() => /cut short/.test(everShown(stage)) || stage.discord.sent().some(({ files }) => files.length));
    await stage.idle();
    expect(stage.model.requests).toHaveLength(1);
  });
});
