// A server without a parser for its model's template passes the model's calls on as text.
import { z } from 'zod';
import { endOfJson, parseLoosely, toolCall } from './calls.js';
import type { ToolCall } from './types.js';

/** Markup that is a call whatever it holds: Hermes and Qwen, Llama, Mistral. */
const MARKED_CALL = new RegExp(
  [
    /<tool_call>(.*?)(?:<\/tool_call>|(?=<tool_call>)|$)/,
    /(<function=.*?)(?:<\/function>|$)/,
    /(?:\[TOOL_CALLS\]|<\|python_tag\|>)(.*?)(?=\[TOOL_CALLS\]|$)/,
  ]
    .map(({ source }) => `(?<!\`)${source}`)
    .join('|'),
  'gs',
);

/** JSON at the start of a line, fenced or not, that opens as a call does. */
const JSON_CALL = /^(```\w*\s*)?(?=(?:\[\s*)?\{\s*["']?(?:name|tool|type|function|arguments|parameters)\b)/gm;

const written = z.object({
  name: z.string().optional(),
  tool: z.string().optional(),
  arguments: z.unknown().optional(),
  parameters: z.unknown().optional(),
});

function callsInJson(value: unknown): ToolCall[] {
  if (Array.isArray(value)) return value.flatMap(callsInJson);
  if (typeof value === 'object' && value !== null && 'function' in value) return callsInJson(value.function);
  const call = written.safeParse(value).data;
  const name = call?.name ?? call?.tool;
  return name ? [toolCall(name, call?.arguments ?? call?.parameters)] : [];
}

function callsInMarkup(markup: string): ToolCall[] {
  const named =
    /^<function=([^>]+)>(.*?)(?:<\/function>)?$/s.exec(markup) ?? /^([\w.-]+)\s*(?:\[ARGS\])?(\{.*)/s.exec(markup);
  if (!named) {
    const calls = callsInJson(parseLoosely(markup));
    // An unreadable call still counts as one, so that the model is told and can try again.
    return calls.length > 0 ? calls : [toolCall(/"name"\s*:\s*"([^"]+)/.exec(markup)?.[1] ?? '', '{')];
  }
  const [, name = '', body = ''] = named;
  const parameters = [...body.matchAll(/<parameter=([^>]+)>(.*?)<\/parameter>/gs)];
  const input = Object.fromEntries(parameters.map(([, key, value]) => [key, value?.trim()]));
  return [toolCall(name, parameters.length > 0 ? input : body)];
}

/** Takes the calls out of a whole answer. Plain JSON is a call only if it names a tool; otherwise it is the answer. */
export function extractWrittenCalls(answer: string, isTool: (name: string) => boolean) {
  const calls: ToolCall[] = [];
  const unmarked = answer.replace(MARKED_CALL, (_, hermes?: string, llama?: string, mistral?: string) => {
    calls.push(...callsInMarkup((hermes ?? llama ?? mistral ?? '').trim()));
    return '';
  });

  let text = '';
  let position = 0;
  for (const { 0: fence, index } of unmarked.matchAll(JSON_CALL)) {
    const end = index < position ? undefined : endOfJson(unmarked, index + fence.length);
    if (end === undefined) continue;
    const found = callsInJson(parseLoosely(unmarked.slice(index + fence.length, end)));
    if (found.length === 0 || !found.every(({ name }) => isTool(name))) continue;
    calls.push(...found);
    text += unmarked.slice(position, index);
    position = end + (fence ? (/^\s*```/.exec(unmarked.slice(end))?.[0].length ?? 0) : 0);
  }
  return { text: (text + unmarked.slice(position)).trim(), calls };
}

const UNFINISHED_OPENING =
  /(?:<[|\w]{0,12}|\[[A-Z_]{0,10}|^`{1,3}\w*\s*|^(?:```\w*\s*)?[[{][\s{"'\w]{0,24})$(?![\s\S])/m;

/** The part of an unfinished answer that cannot turn out to be a call. */
export function beforeAnyCall(draft: string): string {
  const starts = [MARKED_CALL, JSON_CALL, UNFINISHED_OPENING].map((pattern) => draft.search(pattern));
  return draft.slice(0, Math.min(draft.length, ...starts.filter((start) => start >= 0))).trim();
}
