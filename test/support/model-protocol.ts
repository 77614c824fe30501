// The chat protocol as the stand-in speaks it: what a request holds, what servers refuse, and how an answer is cut up.

/** The text of one message, whether it is a string or a list of parts. */
export const messageText = ({ content }) =>
  Array.isArray(content) ? content.flatMap((part) => part.text ?? []).join('\n') : (content ?? '');

/** All that a request gives the model to read, tools aside. */
export const promptText = (request) => request.messages.map(messageText).join('\n');

export const offeredTools = (request) => (request.tools ?? []).map((tool) => tool.function.name);

export const toolResults = (request) => request.messages.filter(({ role }) => role === 'tool').map(messageText);

const NAME = /^[\w-]{1,64}$/;

function isJsonObject(text) {
  try {
    return JSON.parse(text)?.constructor === Object;
  } catch {
    return false;
  }
}

function* faultsInTools(tools) {
  if (tools.length === 0) yield "'tools' is an empty array";
  const names = tools.map((tool) => tool.function.name);
  if (new Set(names).size < names.length) yield 'two tools share a name';
  for (const { function: tool } of tools) {
    if (!NAME.test(tool.name)) yield `'${tool.name}' is not a valid function name`;
    if (tool.parameters?.type !== 'object') yield `the parameters of '${tool.name}' are not an object schema`;
  }
}

function* faultsInCalls(messages) {
  let awaited = [];
  for (const { role, tool_call_id: answered, tool_calls: calls = [] } of messages) {
    if (role === 'tool') {
      if (!awaited.includes(answered)) yield `no call with the id '${answered}' awaits a result`;
      awaited = awaited.filter((id) => id !== answered);
      continue;
    }
    if (awaited.length > 0) break;
    awaited = calls.map(({ id }) => id);
    if (awaited.some((id) => !id) || new Set(awaited).size < awaited.length) yield 'each call needs an id of its own';
    for (const { function: call } of calls) {
      if (!NAME.test(call.name)) yield `'${call.name}' is not a valid function name`;
      if (!isJsonObject(call.arguments)) yield `the arguments of '${call.name}' are not a JSON object`;
    }
  }
  if (awaited.length > 0) yield `the call '${awaited[0]}' has no result`;
}

// The strictest chat templates (Gemma, Mistral, Qwen) set these rules.
function* faultsInOrder(messages) {
  if (messages.slice(1).some(({ role }) => role === 'system')) yield 'a system message must come first, and alone';
  const turns = messages.filter(({ role }) => role !== 'system');
  if (turns[0]?.role !== 'user') yield 'the conversation must start with a user message';
  if (turns.some(({ role }, i) => role !== 'tool' && role === turns[i - 1]?.role)) yield 'roles must alternate';
  if (turns.some(({ role }, i) => role === 'user' && turns[i - 1]?.role === 'tool'))
    yield "'user' cannot follow 'tool'";
  for (const { name, content, tool_calls: calls } of turns) {
    if (name !== undefined && !NAME.test(name)) yield `'${name}' is not a valid message name`;
    if (!content && !calls?.length) yield 'a message needs content or tool calls';
    if (typeof content === 'string' && !content.isWellFormed()) yield 'a message holds half a surrogate pair';
  }
}

/** Why a real server would answer this request with a 400, if it would. */
export function protocolFault({ model, messages, tools, stream, stream_options: streamOptions }) {
  if (!model) return "'model' is required";
  if (streamOptions && !stream) return "'stream_options' needs 'stream'";
  return [...(tools ? faultsInTools(tools) : []), ...faultsInOrder(messages), ...faultsInCalls(messages)][0];
}

/** One streamed chunk. */
export const chunk = (delta, finishReason = null) => ({
  object: 'chat.completion.chunk',
  choices: [{ index: 0, delta, finish_reason: finishReason }],
});

export const DONE = 'data: [DONE]\n\n';
const USAGE = { prompt_tokens: 50, completion_tokens: 10, total_tokens: 60 };

const wireCall = ({ id, name, input = {} }) => ({
  id,
  type: 'function',
  function: { name, arguments: typeof input === 'string' ? input : JSON.stringify(input) },
});

/** A well-behaved streamed answer: a word a chunk, and each call's arguments in two halves. */
export function chunksOf({ text = '', calls }, request) {
  const callChunks = calls
    .map(wireCall)
    .flatMap(({ function: { name, arguments: json }, ...call }, index) => [
      chunk({ tool_calls: [{ index, ...call, function: { name, arguments: json.slice(0, json.length / 2) } }] }),
      chunk({ tool_calls: [{ index, function: { arguments: json.slice(json.length / 2) } }] }),
    ]);
  return [
    chunk({ role: 'assistant' }),
    ...text.split(/(?<= )/).map((content) => chunk({ content })),
    ...callChunks,
    chunk({}, calls.length > 0 ? 'tool_calls' : 'stop'),
    ...(request.stream_options?.include_usage ? [{ choices: [], usage: USAGE }] : []),
    DONE,
  ];
}

/** The same answer in one piece. */
export function completionOf({ text = null, calls }) {
  const called = calls.length > 0;
  const message = { role: 'assistant', content: text, ...(called && { tool_calls: calls.map(wireCall) }) };
  return {
    object: 'chat.completion',
    choices: [{ index: 0, message, finish_reason: called ? 'tool_calls' : 'stop' }],
    usage: USAGE,
  };
}
