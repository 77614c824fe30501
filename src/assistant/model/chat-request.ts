import type {
  ChatCompletionCreateParamsStreaming,
  ChatCompletionMessageParam,
} from 'openai/resources/chat/completions';
import { callsToReplay } from './calls.js';
import { effortFor } from './dialect.js';
import type { ModelRequest } from './request.js';
import type { Step } from './types.js';

/** What Gemini takes in place of a signature, on a call that it did not make. */
const NO_SIGNATURE = { extra_content: { google: { thought_signature: 'skip_thought_signature_validator' } } };

function stepMessages(step: Step, position: number, { dialect, source }: ModelRequest): ChatCompletionMessageParam[] {
  const { answer } = step;
  const calls = callsToReplay(step, position, source);
  const lacksSignature = dialect.signsCalls && !calls.some(({ echo }) => echo?.extra_content);
  return [
    {
      role: 'assistant',
      // Some gateways to Claude refuse an empty text.
      content: answer.text || null,
      tool_calls: calls.map(({ id, name, json, echo }) => ({
        id,
        type: 'function',
        function: { name, arguments: json },
        ...(lacksSignature ? NO_SIGNATURE : echo),
      })),
      ...(answer.source === source && dialect.reasoningBack !== 'never' && answer.echo),
    },
    ...calls.map(({ id, result }) => ({ role: 'tool' as const, tool_call_id: id, content: result })),
  ];
}

/** One leading system message and then strictly alternating roles, which every chat template takes. */
function messagesOf(request: ModelRequest): ChatCompletionMessageParam[] {
  const { prompt, dialect } = request;
  const images = prompt.images.map((url) => ({ type: 'image_url' as const, image_url: { url } }));
  const messages: ChatCompletionMessageParam[] = [
    { role: 'system', content: prompt.system },
    ...prompt.history.flatMap(({ question, answer }) => [
      { role: 'user' as const, content: question },
      { role: 'assistant' as const, content: answer },
    ]),
    {
      role: 'user',
      content: images.length > 0 ? [{ type: 'text', text: prompt.question }, ...images] : prompt.question,
    },
    ...prompt.steps.flatMap((step, position) => stepMessages(step, position, request)),
  ];
  if (dialect.reasoningBack !== 'always') return messages;
  return messages.map((message) => (message.role === 'assistant' ? { reasoning_content: ' ', ...message } : message));
}

/** The body for POST /chat/completions. */
export function chatRequest(request: ModelRequest): ChatCompletionCreateParamsStreaming {
  const { model, prompt, dialect, maxOutputTokens } = request;
  const tools = prompt.tools.map((tool) => ({ type: 'function' as const, function: tool }));
  return {
    model,
    messages: messagesOf(request),
    stream: true,
    temperature: dialect.temperature,
    top_p: dialect.topP,
    reasoning_effort: effortFor(dialect, prompt),
    ...(tools.length > 0 && { tools }),
    ...(dialect.takesStreamOptions && { stream_options: { include_usage: true } }),
    ...(maxOutputTokens && { [dialect.outputLimitName]: maxOutputTokens }),
  };
}
