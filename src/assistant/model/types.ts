/** An OpenAI-compatible server and one of its models. */
export interface Endpoint {
  baseUrl: string;
  apiKey?: string | undefined;
  model: string;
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

export interface Answer {
  /** What a person may read: no reasoning, and no calls written as text. */
  text: string;
  calls: ToolCall[];
  /** It ran into a length limit or a content filter. */
  cutShort: boolean;
  tokens: Tokens;
  echo: Echo;
  /** The base URL of the server that gave it. */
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

/** What the model that is about to be asked can take. */
export interface Fit {
  tools: boolean;
  images: boolean;
  /** How often this message has overflowed the model's context. */
  overflows: number;
}
