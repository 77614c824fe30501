import { atLeast, ROLES, type Role } from '../../access/roles.js';
import type { Config } from '../../config.js';
import type { Endpoint } from './types.js';

const OPENAI = 'https://api.openai.com/v1';

/** The configured server. It is OpenAI's only when there is a key and no other address. */
export function serverIn({ OPENAI_BASE_URL, OPENAI_API_KEY }: Config): Omit<Endpoint, 'model'> | undefined {
  const baseUrl = OPENAI_BASE_URL ?? (OPENAI_API_KEY && OPENAI);
  return baseUrl ? { baseUrl, apiKey: OPENAI_API_KEY } : undefined;
}

/** The models to try for a role, in order. There are none when no model is set. */
export function endpointsFor(role: Role, config: Config): Endpoint[] {
  const server = serverIn(config);
  if (!server || !config.OPENAI_MODEL) return [];
  const byRole = ROLES.filter((least) => atLeast(role, least)).map((least) => config.MODEL_BY_ROLE?.get(least));
  const api = config.MODEL_API === 'auto' ? undefined : config.MODEL_API;
  const first = { ...server, api, model: byRole.findLast(Boolean) ?? config.OPENAI_MODEL };
  if (!config.FALLBACK_MODEL) return [first];
  // The first server's key never travels to another.
  const baseUrl = config.FALLBACK_BASE_URL ?? server.baseUrl;
  const shared = baseUrl === server.baseUrl ? first : undefined;
  const apiKey = config.FALLBACK_API_KEY ?? shared?.apiKey;
  return [first, { baseUrl, apiKey, api: shared?.api, model: config.FALLBACK_MODEL }];
}

export const hasModel = (config: Config): boolean => endpointsFor('member', config).length > 0;
