import type { Dialect } from './dialect.js';
import type { Prompt } from './types.js';

export interface ModelRequest {
  /** Undefined leaves it to the server. */
  maxOutputTokens: number | undefined;
  model: string;
  prompt: Prompt;
  dialect: Dialect;
  /** What this model's own answers have as their `source`. */
  source: string;
}
