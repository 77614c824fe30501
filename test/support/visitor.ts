import { channels, servers } from './cast.js';
import type { Stage } from './stage.js';

/** Someone who uses the console's routes as its page does: with cookies, and the CSRF token. */
export class Visitor {
  readonly cookies = new Map<string, string>();
  csrfToken = '';

  constructor(public stage: Stage) {}

  async send(method: string, path: string, json?: unknown, headers = {}) {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const response = await this.stage.http(path, {
      method,
      json,
      headers: { cookie, 'x-csrf-token': this.csrfToken, ...headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const [name, value] = line.split(';')[0].split('=');
      this.cookies.set(name, value);
    }
    return response;
  }

  get(path: string) {
    return this.send('GET', path);
  }

  /** Follows redirects up to the console's page, and returns the last answer. */
  async follow(address: string) {
    const response = await this.get(address);
    const next = response.headers.get('location');
    if (next && new URL(next, this.stage.url).pathname !== '/') return this.follow(next);
    this.csrfToken = (await this.get('/api/me')).json.csrfToken ?? '';
    return response;
  }

  async me() {
    return (await this.get('/api/me')).json;
  }

  act(action: string, input = {}, { in: channelId = channels.general, server = servers.choir } = {}) {
    return this.send('POST', `/api/servers/${server}/actions/${action}`, { channelId, input });
  }
}

/** Signs in through Discord, on a stage opened with `signIn`. */
export async function signIn(stage: Stage, person: string) {
  const visitor = new Visitor(stage);
  stage.discord.oauth.signedIn = person;
  await visitor.follow('/auth/login');
  return visitor;
}

export const linkIn = (output: string) => /http\S+\/auth\/link\S+/.exec(output)?.[0];
