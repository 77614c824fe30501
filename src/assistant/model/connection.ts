import type OpenAI from 'openai';
import { serverError } from './errors.js';
import type { Endpoint } from './types.js';

/** An `openai` client for exactly this server. It throws `ModelError` for an HTTP error, and never retries. */
export async function connect({ baseUrl, apiKey }: Omit<Endpoint, 'model'>): Promise<OpenAI> {
  const { OpenAI: Client, APIError } = await import('openai');

  class CompatibleClient extends Client {
    // The SDK keeps only an error body in OpenAI's own shape.
    protected override makeStatusError(status: number, body: object, text: string | undefined, headers: Headers) {
      return Object.assign(new APIError(status, body, text, headers), {
        cause: serverError(body ?? text, status, headers),
      });
    }
  }

  // Whatever is left unset here, the SDK takes from the environment, and would send to any server.
  return new CompatibleClient({
    baseURL: baseUrl,
    apiKey: apiKey ?? 'none',
    adminAPIKey: null,
    organization: null,
    project: null,
    defaultHeaders: apiKey ? {} : { Authorization: null },
    maxRetries: 0,
    logLevel: 'off',
  });
}
