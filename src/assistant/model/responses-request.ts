import type { ResponseCreateParamsStreaming, ResponseInputItem } from 'openai/resources/responses/responses';
import { callsToReplay } from './calls.js';
import type { ModelRequest } from './request.js';
import type { Step } from './types.js';

/** An answer's items in the order that the model gave them, and then the results. None has its `id`: nothing is stored. */
function stepItems(step: Step, position: number, { dialect, source }: ModelRequest): ResponseInputItem[] {
  const { text, outline = [] } = step.answer;
  const calls = callsToReplay(step, position, source);
  const unplaced = {
    message: text ? [{ role: 'assistant' as const, content: text }] : [],
    calls: calls.map(({ id, name, json }) => ({ type: 'function_call' as const, call_id: id, name, arguments: json })),
  };
  const placed = (step.answer.source === source ? outline : []).flatMap((item): ResponseInputItem[] => {
    if (item.type === 'function_call') return unplaced.calls.splice(0, 1);
    if (item.type === 'message') return unplaced.message.splice(0).map((said) => ({ ...said, phase: item.phase }));
    // The SDK's type demands the `id`.
    return dialect.reasoningBack === 'never' ? [] : [item as ResponseInputItem];
  });
  const results = calls.map(({ id, result }) => ({
    type: 'function_call_output' as const,
    call_id: id,
    output: result,
  }));
  return [...placed, ...unplaced.message, ...unplaced.calls, ...results];
}

/** The body for POST /responses. */
export function responsesRequest(request: ModelRequest): ResponseCreateParamsStreaming {
  const { model, prompt, dialect, maxOutputTokens } = request;
  const images = prompt.images.map((url) => ({
    type: 'input_image' as const,
    image_url: url,
    detail: 'auto' as const,
  }));
  // A strict schema makes the model fill in every optional field.
  const tools = prompt.tools.map((tool) => ({ type: 'function' as const, ...tool, strict: false }));
  return {
    model,
    instructions: prompt.system,
    input: [
      ...prompt.history.flatMap(({ question, answer }) => [
        { role: 'user' as const, content: question },
        { role: 'assistant' as const, content: answer },
      ]),
      {
        role: 'user',
        content: images.length > 0 ? [{ type: 'input_text', text: prompt.question }, ...images] : prompt.question,
      },
      ...prompt.steps.flatMap((step, position) => stepItems(step, position, request)),
    ],
    stream: true,
    store: false,
    temperature: dialect.temperature,
    top_p: dialect.topP,
    max_output_tokens: maxOutputTokens,
    ...(dialect.effort && { reasoning: { effort: dialect.effort } }),
    ...(dialect.reasoningBack !== 'never' && { include: ['reasoning.encrypted_content'] }),
    ...(tools.length > 0 && { tools }),
  };
}
