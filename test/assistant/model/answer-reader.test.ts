import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AnswerReader } from '../../../src/assistant/model/answer-reader.js';
import { chunk } from '../../support/model.js';

function read(deltas) {
  const reader = new AnswerReader();
  const drafts = deltas.map((delta) => {
    reader.push(JSON.stringify(chunk(delta)));
    return reader.draft;
  });
  const { text, calls } = reader.finish('here', 0, (name) => name.startsWith('calendar_'));
  return { text, drafts, ids: calls.map(({ id }) => id), calls: calls.map(({ name, input }) => [name, input]) };
}

const letterByLetter = (text) => read([...text].map((content) => ({ content })));
const piece = (name, json, more = {}) => ({ tool_calls: [{ ...more, function: { name, arguments: json } }] });
const SHOW = ['calendar_show', { event: 'Dinner' }];
const LIST = ['calendar_list', {}];

describe('reasoning in the text', () => {
  it.each([
    '<think>secret</think>\n\nHello there',
    '<THINKING>secret <think> secret</THINKING>Hello there',
    '[THINK]secret[/THINK]Hello there',
    'Hello <thought>secret</thought>there',
    '<|channel|>analysis<|message|>secret<|end|><|channel|>final<|message|>Hello there',
    'Hello there<think>secret, never closed',
  ])('never shows, wherever the chunks are cut: %s', (said) => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(said.length), { size: 'medium' }), (cuts) => {
        const edges = [0, ...cuts.sort((a, b) => a - b)];
        const { text, drafts } = read(edges.map((from, i) => ({ content: said.slice(from, edges[i + 1]) })));
        expect(text).toBe('Hello there');
        for (const draft of drafts) expect('Hello there'.startsWith(draft)).toBe(true);
      }),
      { seed: 5 },
    );
  });

  it('keeps text that only resembles a tag', () => {
    const said = 'If a < b, write `<think>` or [this]:\n```xml\n<reasoning>Why</reasoning>\n```\n<3 <thi';
    expect(letterByLetter(said).text).toBe(said);
  });

  it('runs no call that was only thought of', () => {
    expect(letterByLetter('<think><tool_call>{"name":"calendar_list"}</tool_call></think>No.').calls).toEqual([]);
  });
});

describe('streamed calls', () => {
  it.each([
    [
      'interleaved by index',
      [
        piece('calendar_show', '{"event":', { index: 0, id: 'a' }),
        piece('calendar_list', '{', { index: 1, id: 'b' }),
        piece(undefined, '"Dinner"}', { index: 0 }),
        piece(undefined, '}', { index: 1 }),
      ],
    ],
    [
      'with neither index nor id',
      [piece('calendar_show', '{"event":'), piece('', '"Dinner"}'), piece('calendar_list')],
    ],
    [
      'all at index 0 with one id',
      [
        piece('calendar_show', '{"event":"Dinner"}', { index: 0, id: 'a' }),
        piece('calendar_list', '{}', { index: 0, id: 'a' }),
      ],
    ],
    [
      'with the name repeated in every piece',
      [
        piece('calendar_show', '{"event":', { index: 0, id: 'a' }),
        piece('calendar_show', '"Dinner"}', { index: 0, id: 'a' }),
        piece('calendar_list', '', { index: 1, id: 'b' }),
      ],
    ],
    ['with arguments as an object', [piece('calendar_show', { event: 'Dinner' }), piece('calendar_list', {})]],
    [
      'under a dotted or prefixed name',
      [piece('calendar.show', '{"event":"Dinner"}'), piece('functions.calendar_list')],
    ],
  ])('are joined %s, each with an id of its own', (_, deltas) => {
    const { calls, ids } = read(deltas);
    expect(calls).toEqual([SHOW, LIST]);
    expect(new Set(ids.filter(Boolean)).size).toBe(2);
  });

  it('stay apart when the first has no arguments', () => {
    const deltas = [piece('calendar_list', '', { index: 0 }), piece('calendar_show', '', { index: 0 })];
    expect(read([...deltas, piece('', '{"event":"Dinner"}', { index: 0 })]).calls).toEqual([LIST, SHOW]);
  });

  it.each([
    "{'event': 'Dinner',}",
    '{event: "Dinner"}',
    '```json\n{"event":"Dinner"}\n```',
    '"{\\"event\\":\\"Dinner\\"}"',
  ])('have a slip in their JSON mended: %s', (json) =>
    expect(read([piece('calendar_show', json)]).calls).toEqual([SHOW]),
  );

  it.each(['{"event": "Din', '{"event": }', '["Dinner"]', 'Dinner', '7'])('are not guessed from %s', (json) => {
    expect(read([piece('calendar_show', json)]).calls).toEqual([['calendar_show', undefined]]);
  });
});

describe('calls written as text', () => {
  const json = '{"name": "calendar_show", "arguments": {"event": "Dinner"}}';

  it.each([
    `<tool_call>\n${json}\n</tool_call>`,
    `<tool_call>${json}`,
    `[TOOL_CALLS][${json}]`,
    '[TOOL_CALLS]calendar_show[ARGS]{"event": "Dinner"}',
    '<|python_tag|>{"name": "calendar_show", "parameters": {"event": "Dinner"}}',
    '<function=calendar_show>{"event": "Dinner"}</function>',
    '<tool_call>\n<function=calendar_show>\n<parameter=event>\nDinner\n</parameter>\n</function>\n</tool_call>',
    `\`\`\`json\n${json}\n\`\`\``,
    `{"type": "function", "function": ${json}}`,
    `[\n  ${json}\n]`,
    json,
  ])('are run and never shown: %s', (written) => {
    const { text, calls, drafts } = letterByLetter(`Let me look.\n${written}`);
    expect({ text, calls }).toEqual({ text: 'Let me look.', calls: [SHOW] });
    for (const draft of drafts) expect('Let me look.'.startsWith(draft)).toBe(true);
  });

  it('are not seen in JSON that names no tool', () => {
    const said = 'Here is your file:\n```json\n{"name": "my-app", "version": "1.0.0"}\n```';
    expect(letterByLetter(said)).toMatchObject({ text: said, calls: [] });
  });
});
