import { createHash, randomBytes } from 'node:crypto';
import { jsonrepair } from 'jsonrepair';
import { z } from 'zod';
import type { Echo, Step, ToolCall } from './types.js';

const jsonObject = z.record(z.string(), z.unknown());

/** Nine letters and digits, the only form that Mistral's template takes. */
const ID_LENGTH = 9;
const newCallId = () => randomBytes(ID_LENGTH).toString('hex').slice(0, ID_LENGTH);

/** A step's calls and their results, as `recipient` gets them. One model's ids and private fields are another's 400. */
export function callsToReplay({ answer, results }: Step, position: number, recipient: string) {
  const isOwn = answer.source === recipient;
  return answer.calls.map(({ id, name, input, echo }, index) => ({
    id: isOwn ? id : createHash('sha256').update(`${position} ${index} ${id}`).digest('hex').slice(0, ID_LENGTH),
    name,
    // Broken arguments are not sent back, because servers parse them and would refuse the request.
    json: JSON.stringify(input ?? {}),
    echo: isOwn ? echo : undefined,
    result: results[index] || 'Done.',
  }));
}

/** Where the object or array that starts at `start` ends, or undefined if it never closes. */
export function endOfJson(text: string, start: number): number | undefined {
  let depth = 0;
  for (const token of text.slice(start).matchAll(/"(?:[^"\\]|\\.)*"?|[[\]{}]/gs)) {
    if (token[0] === '{' || token[0] === '[') depth++;
    else if ((token[0] === '}' || token[0] === ']') && --depth === 0) return start + token.index + 1;
  }
  return undefined;
}

/** Mends slips such as single quotes and trailing commas, but never completes cut-off JSON: that would be a guess. */
export function parseLoosely(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const start = text.search(/[[{]/);
    if (start < 0 || endOfJson(text, start) === undefined || /:\s*[,}]/.test(text)) return undefined;
  }
  try {
    return JSON.parse(jsonrepair(text));
  } catch {
    return undefined;
  }
}

function readArguments(given: unknown): ToolCall['input'] {
  if (given === undefined || given === null) return {};
  if (typeof given !== 'string') return jsonObject.safeParse(given).data;
  if (given.trim() === '') return {};
  const parsed = parseLoosely(given);
  // Some models encode their arguments twice.
  return parsed === undefined ? undefined : readArguments(parsed);
}

/** Models also write `functions.calendar_list` and `calendar.list`. The result is safe to send back as a name. */
export const toolNameIn = (written: string) =>
  written
    .trim()
    .replace(/^(functions|tools|default_api)[.:]/, '')
    .replace(/[^\w-]/g, '_')
    .slice(0, 64) || 'unnamed';

export const toolCall = (name: string, given: unknown): ToolCall => ({
  id: newCallId(),
  name: toolNameIn(name),
  input: readArguments(given),
});

export const callDelta = z.object({
  index: z.number().nullish(),
  id: z.string().nullish(),
  function: z.object({ name: z.string().nullish(), arguments: z.unknown().optional() }).nullish(),
  extra_content: z.unknown().optional(),
});
type CallDelta = z.infer<typeof callDelta>;

interface PartialCall {
  index: CallDelta['index'];
  id: string;
  name: string;
  json: string;
  echo: Echo;
}

/** Joins the pieces of streamed calls. A server may leave out the index and the id, or give every call the same. */
export class CallJoiner {
  readonly #calls: PartialCall[] = [];

  push(delta: CallDelta): void {
    const name = delta.function?.name ?? '';
    const given = delta.function?.arguments ?? '';
    const json = typeof given === 'string' ? given : JSON.stringify(given);
    const call = this.#continuedBy(delta, name, json) ?? this.#begin(delta);
    call.id ||= delta.id ?? '';
    call.name ||= name;
    call.json += json;
    if (delta.extra_content) call.echo.extra_content = delta.extra_content;
  }

  finish(): ToolCall[] {
    return this.#calls.map(({ id, name, json, echo }, position) => {
      const ownsId = id !== '' && this.#calls.findIndex((other) => other.id === id) === position;
      return { ...toolCall(name, json), ...(ownsId && { id }), echo };
    });
  }

  #continuedBy({ index, id }: CallDelta, name: string, json: string): PartialCall | undefined {
    const atIndex = this.#calls.filter((call) => typeof index !== 'number' || call.index === index);
    const call = atIndex.findLast((candidate) => !id || !candidate.id || candidate.id === id);
    if (!call?.name || !name) return call;
    // A second name begins a new call, unless the server repeats the name in every piece.
    const isWhole = endOfJson(call.json, 0) !== undefined;
    return name === call.name && (!isWhole || (id && json === '')) ? call : undefined;
  }

  #begin({ index }: CallDelta): PartialCall {
    const call = { index, id: '', name: '', json: '', echo: {} };
    this.#calls.push(call);
    return call;
  }
}
