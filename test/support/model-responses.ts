// The Responses API as the stand-in speaks it: what it refuses, and how an answer becomes events.

function* faultsIn({ model, input, tools = [], store, messages }) {
  if (!model || !Array.isArray(input) || messages) yield "'model' and 'input' are required";
  if (store !== false) yield 'the exchange would be stored';
  for (const tool of tools) if (!tool.name || tool.strict !== false) yield 'a tool must be flat, and not strict';
  const idsOf = (wanted) => String(input.filter(({ type }) => type === wanted).map((item) => item.call_id));
  if (idsOf('function_call') !== idsOf('function_call_output')) yield 'each call needs one result';
  for (const item of input) {
    if (item.id) yield `the item '${item.id}' is not found`;
    if (item.type === 'reasoning' && !item.encrypted_content) yield 'a reasoning item needs its encrypted content';
    if (item.role === 'tool' || item.tool_calls) yield 'a chat message is no input item';
  }
}

export const responsesFault = (body) => [...faultsIn(body)][0];

/** The whole response, in which a model that calls tools has reasoned first. */
export function responseOf({ text = '', calls = [] }, { include = [] } = {}) {
  const sealed = include.includes('reasoning.encrypted_content') && { encrypted_content: 'sealed' };
  const phase = calls.length > 0 ? 'commentary' : 'final_answer';
  const output = [
    ...(calls.length > 0 ? [{ type: 'reasoning', id: 'rs_1', summary: [], ...sealed }] : []),
    ...(text ? [{ type: 'message', id: 'msg_1', phase, content: [{ type: 'output_text', text }] }] : []),
    ...calls.map(({ id, name, input = {} }) => ({
      type: 'function_call',
      id: `fc_${id}`,
      call_id: id,
      name,
      arguments: typeof input === 'string' ? input : JSON.stringify(input),
    })),
  ];
  return { object: 'response', status: 'completed', output, usage: { input_tokens: 70, output_tokens: 12 } };
}

export const textEvent = (delta) => ({ type: 'response.output_text.delta', delta });

/** The same answer as a stream. No `[DONE]` ends it. */
export function eventsOf(answer, request?) {
  const response = responseOf(answer, request);
  return [
    { type: 'response.created', response: { status: 'in_progress', output: [] } },
    ...response.output.flatMap((item) => [
      ...(item.content?.[0].text.split(/(?<= )/).map(textEvent) ?? []),
      { type: 'response.output_item.done', item },
    ]),
    { type: 'response.completed', response },
  ];
}
