import type { ChatCompletionMessageParam } from 'openai/resources/chat/completions';
import type { Prompt, Step } from './types.js';

function stepMessages({ answer, results }: Step, baseUrl: string): ChatCompletionMessageParam[] {
  // One server's private fields are another's 400.
  const isSource = answer.source === baseUrl;
  const calls = answer.calls.map(({ id, name, input, echo }) => ({
    id,
    type: 'function' as const,
    // Broken arguments are not sent back, because servers parse them and would refuse the request.
    function: { name, arguments: JSON.stringify(input ?? {}) },
    ...(isSource && echo),
  }));
  return [
    { role: 'assistant', content: answer.text, tool_calls: calls, ...(isSource && answer.echo) },
    ...calls.map(({ id }, index) => ({ role: 'tool' as const, tool_call_id: id, content: results[index] || 'Done.' })),
  ];
}

/** One leading system message and then strictly alternating roles, which every chat template takes. */
export function messagesOf(prompt: Prompt, baseUrl: string): ChatCompletionMessageParam[] {
  const images = prompt.images.map((url) => ({ type: 'image_url' as const, image_url: { url } }));
  return [
    { role: 'system', content: prompt.system },
    ...prompt.history.flatMap(({ question, answer }) => [
      { role: 'user' as const, content: question },
      { role: 'assistant' as const, content: answer },
    ]),
    {
      role: 'user',
      content: images.length > 0 ? [{ type: 'text', text: prompt.question }, ...images] : prompt.question,
    },
    ...prompt.steps.flatMap((step) => stepMessages(step, baseUrl)),
  ];
}
