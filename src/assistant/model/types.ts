export type Api = 'chat' | 'responses';

/** An OpenAI-compatible server and one of its models. */
export interface Endpoint {
  baseUrl: string;
  apiKey?: string | undefined;
  model: string;
  /** Undefined leaves the choice to the server's answers. */
  api?: Api | undefined;
}

export interface ToolSpec {
  name: string;
  description: string;
  parameters: Record<string, unknown>;
}

/** Fields of an answer that its server wants back unchanged, such as Gemini's thought signatures. */
export type Echo = Record<string, unknown>;

export interface ToolCall {
  id: string;
  name: string;
  /** Undefined when the model's arguments were not a JSON object and could not be mended. */
  input: Record<string, unknown> | undefined;
  echo?: Echo;
}

export interface Tokens {
  input: number;
  output: number;
}

/** An output item of the Responses API, without what `text` and `calls` hold. */
export type OutlineItem =
  | { type: 'reasoning'; summary: unknown[]; encrypted_content: string }
  | { type: 'message'; phase: 'commentary' | 'final_answer' | undefined }
  | { type: 'function_call' };

export interface Answer {
  /** What a person may read: no reasoning, and no calls written as text. */
  text: string;
  calls: ToolCall[];
  /** It ran into a length limit or a content filter. */
  cutShort: boolean;
  /** The model wrote nothing at all, not even a thought. */
  blank: boolean;
  tokens: Tokens;
  echo: Echo;
  outline?: OutlineItem[];
  /** The API, server and model that gave it. No other gets its ids, echoes or outline. */
  source: string;
}

/** An answer that made calls, with a result for each. They are one value, so that no trimming can part them. */
export interface Step {
  answer: Answer;
  results: string[];
}

export interface Prompt {
  system: string;
  history: { question: string; answer: string }[];
  question: string;
  /** Data URLs, since some servers fetch no links. */
  images: string[];
  steps: Step[];
  tools: ToolSpec[];
}

/** All that people, tools and the model have said in a prompt. */
export function textOfPrompt({ system, history, question, steps }: Prompt): string {
  const made = steps.map(({ answer, results }) => [answer.text, answer.calls.map(({ input }) => input), results]);
  return JSON.stringify([system, history, question, made]);
}

/** In characters, images aside. */
export const sizeOfPrompt = (prompt: Prompt): number =>
  textOfPrompt(prompt).length + JSON.stringify(prompt.tools).length;

export const isGif = (dataUrl: string): boolean => dataUrl.startsWith('data:image/gif');

/** What the model that is about to be asked can take. */
export interface Fit {
  tools: boolean;
  images: 'all' | 'no-gifs' | 'none';
  /** How often this message has overflowed the model's context. */
  overflows: number;
  /** The server rejected the model's last try at a call. */
  badCall?: { tool: string | undefined; reason: string } | undefined;
}
