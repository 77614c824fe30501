import { describe, expect, test } from 'vitest';
import { call, chunk, DONE, failure, offeredTools, promptText, toolResults } from '../support/model.js';
import { channelMention, channels, openStage, people } from '../support/stage.js';
import { eventsOn, metric, PICNIC, PICTURE_FILE, withFallback } from './scenes.js';

const { host, mona } = people;
const LISTS = [chunk({ tool_calls: [{ id: 'call_of_mine', function: { name: 'calendar_list' } }] }, 'stop'), DONE];
const NOTES = { 'notes.txt': 'All about the glacier. '.repeat(250) };
const isUp = (stage) => metric(stage, 'portner_model_up{model="stand-in"}');
const replayed = ({ lastRequest }) => lastRequest.messages.findLast(({ tool_calls }) => tool_calls);

describe('OpenRouter', () => {
  const upstream = (raw) => failure(400, 'Provider returned error', { metadata: { provider_name: 'Acme', raw } });

  test('signed reasoning goes back joined, and what is encrypted or has no index as it came', async () => {
    const stage = await openStage();
    const text = { type: 'reasoning.text', index: 0 };
    const summary = { type: 'reasoning.summary', index: 0 };
    const whole = [
      { type: 'reasoning.encrypted', index: 0, data: 'a' },
      { type: 'reasoning.encrypted', index: 0, data: 'b' },
      { type: 'reasoning.text', text: 'Alone.' },
    ];
    const pieces = [
      { ...text, text: 'First ', signature: '', format: 'x' },
      { ...summary, summary: 'In ' },
      { ...text, text: 'look.' },
      { ...summary, summary: 'short.' },
      { ...text, text: null, signature: 'signed' },
      ...whole,
    ];
    const thoughts = pieces.map((piece) => chunk({ reasoning: 'A copy.', reasoning_details: [piece] }));
    stage.model.next({ chunks: [...thoughts, ...LISTS] });
    await stage.ask(mona, 'is anything on?');
    expect(replayed(stage.model)).toEqual({
      role: 'assistant',
      content: null,
      tool_calls: [expect.objectContaining({ id: 'call_of_mine' })],
      reasoning_details: [
        { ...text, text: 'First look.', signature: 'signed', format: 'x' },
        { ...summary, summary: 'In short.' },
        ...whole,
      ],
    });
  });

  test("the provider's own error decides what is done, and is logged without secrets", async () => {
    const stage = await openStage();
    stage.model.next(
      upstream(JSON.stringify({ error: { message: 'prompt is too long' } })),
      'It fits.',
      upstream('Odd key stand-in-key for: my landlord is called Birger'),
    );
    expect((await stage.ask(mona, 'greet me')).text).toBe('It fits.');
    await stage.ask(mona, 'my landlord is called Birger');
    expect(stage.output).toMatch(/Acme: prompt is too long.*Acme: Odd key/s);
    expect(stage.output).not.toMatch(/stand-in-key|Birger/);
  });
});

describe('Groq', () => {
  const rejected = (message, more = {}) => failure(400, message, { code: 'tool_use_failed', ...more });
  const unoffered = (name) => rejected(`attempted to call tool '${name}' which was not in request.tools`);
  const tooLarge = (limit) => (request) => {
    const size = Math.ceil(JSON.stringify([request.messages, request.tools]).length / 4) + request.max_tokens;
    const text = `Request too large on tokens per minute (TPM): Limit ${limit}, Requested ${size}`;
    return size <= limit ? 'It fits.' : failure(413, text, { type: 'tokens', code: 'rate_limit_exceeded' });
  };

  test.each([
    ['as a 400', unoffered('reminders_set')],
    ['in the stream', { chunks: [unoffered('reminders_set').body] }],
    ['by what the model wrote', rejected('Failed.', { failed_generation: '<function=reminders_set>{' })],
  ])('a tool that was not offered, told %s, is offered, and is no outage', async (_, rejection) => {
    const { stage, spare } = await withFallback();
    stage.model.next(rejection, 'Very well.');
    expect((await stage.ask(mona, 'nudge me about the oven')).text).toBe('Very well.');
    expect(stage.model.requests.map((sent) => offeredTools(sent).includes('reminders_set'))).toEqual([false, true]);
    expect(spare.requests).toEqual([]);
  });

  test("a tool beyond the asker's role is not offered for that", async () => {
    const stage = await openStage();
    stage.model.next(unoffered('calendar_clear'));
    await stage.ask(mona, 'wipe it all');
    expect(offeredTools(stage.model.lastRequest)).not.toContain('calendar_clear');
    expect(promptText(stage.model.lastRequest)).toContain('may not use calendar_clear');
  });

  test('arguments that miss the schema are not run, and the model is told why, once', async () => {
    const stage = await openStage();
    const failed_generation = JSON.stringify({ name: 'calendar_create', arguments: { ...PICNIC, title: 'Wrong' } });
    const miss = rejected('`/seats`: expected integer', { failed_generation });
    stage.model.next(call('calendar_list'), miss, call('calendar_create', PICNIC));
    await stage.ask(host, 'we are going out tomorrow');
    expect(await eventsOn(stage)).toEqual(['Picnic']);
    const told = stage.model.requests.map((sent) => promptText(sent).includes('expected integer'));
    expect(told).toEqual([false, false, true, false]);
  });

  test('a model that never gets it right is given up on', async () => {
    const stage = await openStage();
    stage.model.always(rejected('Parsing failed.', { code: 'output_parse_failed' }));
    expect((await stage.ask(mona, 'do a thing')).text).toContain('could not work out');
    expect([stage.model.requests.length, await isUp(stage)]).toEqual([4, 1]);
  });

  test("a request above the minute's tokens gets a lower output limit, which the next message starts with", async () => {
    const stage = await openStage();
    stage.model.always(tooLarge(4000));
    expect((await stage.ask(mona, 'greet me')).text).toBe('It fits.');
    await stage.ask(mona, 'greet me');
    expect(stage.model.requests.map(({ max_tokens }) => max_tokens)).toEqual([4096, 1000, 1000]);
  });

  test('the prompt is cut only when that is not enough', async () => {
    const stage = await openStage();
    stage.model.always(tooLarge(2200));
    expect((await stage.ask(mona, 'sum it up', { files: NOTES })).text).toMatch(/It fits.*only the beginning/s);
    expect(stage.model.lastRequest).toMatchObject({ max_tokens: 256, tools: expect.any(Array) });
  });

  test('where not even the tools fit, the errors channel is told', async () => {
    const stage = await openStage();
    await stage.ask(host, `send errors to ${channelMention(channels.log)}`);
    stage.model.always(tooLarge(900));
    expect((await stage.ask(host, 'greet me')).text).toBe('It fits.');
    expect(stage.discord.sent(channels.log).at(-1).text).toContain('no room for tools');
  });
});

describe('Ollama', () => {
  test('thinking goes back in the field that it came in, unless the server refuses it there', async () => {
    const stage = await openStage();
    const thinks = { chunks: [chunk({ reasoning: 'Look ' }), chunk({ reasoning: 'first.' }), ...LISTS] };
    stage.model.next(thinks, failure(400, "property 'reasoning' is unsupported"), 'Nothing.');
    expect((await stage.ask(mona, 'is anything on?')).text).toBe('Nothing.');
    const sent = stage.model.requests.slice(1).map(({ messages }) => messages.at(-2).reasoning);
    expect(sent).toEqual(['Look first.', undefined]);
  });

  test('thinking that spends the whole output limit is explained in the log', async () => {
    const stage = await openStage();
    stage.model.next({ chunks: [chunk({ reasoning: 'Hm.' }, 'length'), DONE] });
    await stage.ask(mona, 'greet me');
    expect(stage.output).toContain('lower MODEL_REASONING_EFFORT');
  });

  test('a long tool loop repeats the question in its last message, which no overflow drops', async () => {
    const stage = await openStage();
    stage.model.next(call('calendar_list'), call('moreTools', { skill: 'calendar' }));
    await stage.ask(host, 'when could we visit the glacier?', { files: { 'a.txt': 'Ice. '.repeat(600) } });
    expect(toolResults(stage.model.requests[1]).join()).not.toContain('glacier');
    expect(stage.model.lastRequest.messages.at(-1).content).toContain('en-US: when could we visit the glacier?');
  });

  test('a refused GIF is left out, and the other images are kept', async () => {
    const stage = await openStage();
    stage.model.always((sent) => (/image\/gif/.test(JSON.stringify(sent)) ? failure(400, 'invalid image') : 'Grey.'));
    const answer = await stage.ask(mona, 'what are these?', { files: { ...PICTURE_FILE, 'a.gif': 'GIF89a' } });
    expect(answer.text).toMatch(/Grey.*left out the GIF/s);
    expect(JSON.stringify(stage.model.lastRequest)).toContain('image/png');
  });
});

test("DeepSeek gets reasoning on every assistant message once it asks, and the model's own where there is some", async () => {
  const stage = await openStage();
  await stage.dm(mona, 'greet me');
  const demand = failure(400, 'The `reasoning_content` in the thinking mode must be passed back to the API.');
  stage.model.next(demand, { chunks: [chunk({ reasoning_content: 'Look.' }), ...LISTS] }, 'Nothing.');
  expect((await stage.dm(mona, 'is anything on?')).text).toBe('Nothing.');
  const said = stage.model.lastRequest.messages.filter(({ role }) => role === 'assistant');
  expect(said.map(({ reasoning_content }) => reasoning_content)).toEqual([' ', 'Look.']);
});

describe('a fallback that takes over in mid-loop', () => {
  test('gets ids that Mistral takes, each its own', async () => {
    const { stage, spare } = await withFallback();
    stage.model.next({ chunks: LISTS }, { chunks: LISTS }, failure(500));
    await stage.ask(mona, 'is anything on?');
    const ids = spare.lastRequest.messages.flatMap(({ tool_call_id }) => tool_call_id ?? []);
    expect([...new Set(ids)]).toEqual(Array(2).fill(expect.stringMatching(/^[a-z0-9]{9}$/i)));
  });

  test.each([
    ['by its name', 'gemini-3-flash', 1],
    ['by its refusal', 'spare', 2],
  ])('gets the placeholder for a signature if it is Gemini, known %s', async (_, FALLBACK_MODEL, requests) => {
    const { stage, spare } = await withFallback({ FALLBACK_MODEL });
    stage.model.next({ chunks: LISTS }, failure(500));
    spare.always((sent) =>
      sent.messages.at(-2).tool_calls[0].extra_content?.google.thought_signature === 'skip_thought_signature_validator'
        ? 'Signed.'
        : failure(400, 'Function call is missing a thought_signature.'),
    );
    expect((await stage.ask(mona, 'is anything on?')).text).toBe('Signed.');
    expect(spare.requests).toHaveLength(requests);
  });

  test("gets none of another model's reasoning, though they share a server", async () => {
    const stage = await openStage({ env: { FALLBACK_MODEL: 'spare' } });
    stage.model.next({ chunks: [chunk({ reasoning_details: [{ signature: 'signed' }] }), ...LISTS] }, failure(500));
    await stage.ask(mona, 'is anything on?');
    expect(stage.model.lastRequest.model).toBe('spare');
    expect(replayed(stage.model)).not.toHaveProperty('reasoning_details');
  });
});

describe('LM Studio', () => {
  test.each([
    ['is finished', [chunk({ role: 'assistant' }, 'stop'), DONE]],
    ['just ends', []],
  ])('an empty stream that %s is tried again with a shorter prompt', async (_, chunks) => {
    const stage = await openStage();
    stage.model.always((sent) => (promptText(sent).length > 6000 ? { chunks } : 'It fits.'));
    expect((await stage.ask(mona, 'sum it up', { files: NOTES })).text).toMatch(/It fits.*only the beginning/s);
    expect(stage.model.requests).toHaveLength(2);
  });

  test('with nothing to shorten it is not, and the log names the likely cause', async () => {
    const stage = await openStage();
    stage.model.always({ chunks: [DONE] });
    expect((await stage.ask(mona, 'greet me')).text).toContain('no answer');
    expect(stage.model.requests).toHaveLength(1);
    expect(stage.output).toContain('larger context');
  });
});

test("a message that Azure's filter stops is no fault, goes to no fallback, and does not spoil the next", async () => {
  const { stage, spare } = await withFallback();
  stage.model.next(failure(400, 'The prompt was stopped.', { code: 'content_filter', param: 'prompt' }));
  expect((await stage.dm(mona, 'something rude')).text).toContain('content filter');
  expect([spare.requests.length, await isUp(stage)]).toEqual([0, 1]);
  expect(stage.output).not.toContain('did not answer');
  await stage.dm(mona, 'something nice');
  expect(promptText(stage.model.lastRequest)).not.toContain('rude');
});

test('a server that refuses in one new way after another still gets at most eight requests', async () => {
  const stage = await openStage({ env: { MODEL_TEMPERATURE: '1', MODEL_TOP_P: '1' } });
  const complaints = ['temperature', 'top_p', 'stream_options', 'reasoning_content', 'thought_signature'];
  stage.model.next(...complaints.map((text) => failure(400, text)));
  stage.model.always(failure(400, 'Failed.', { code: 'tool_use_failed' }));
  expect((await stage.ask(mona, 'greet me')).text).toMatch(/^Sorry/);
  expect(stage.model.requests).toHaveLength(8);
});
