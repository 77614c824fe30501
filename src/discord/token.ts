import type { Client } from 'discord.js';
import { SetupError } from '../setup-error.js';
import { fetchApplication } from './inspect.js';

/**
 * At a 401, discord.js forgets the token, and the bot would then stay connected and never answer again. This keeps the
 * token, since a proxy may have erred, and asks Discord whether it still holds.
 */
export function watchToken(client: Client, onRefused: (error: SetupError) => void): void {
  const { rest } = client;
  const setToken = rest.setToken.bind(rest);
  let asking = false;
  const ask = async () => {
    asking = true;
    await fetchApplication(client).catch((error) => error instanceof SetupError && onRefused(error));
    asking = false;
  };
  rest.setToken = (token: string | null) => {
    // The client has no token itself once it is destroyed.
    if (token || !client.token) return setToken(token ?? '');
    if (!asking) void ask();
    return rest;
  };
}
