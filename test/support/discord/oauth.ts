import { randomUUID } from 'node:crypto';
import { BOT } from '../cast.js';
import { Refusal } from './limits.js';

export const CLIENT_SECRET = 'stand-in-client-secret';

/** The authorization code grant, with a consent screen that answers by itself. */
export class OAuth {
  /** Who is signed in to Discord in the browser. With nobody, consent is denied. */
  signedIn?: string;
  #codes = new Map();
  #tokens = new Map();

  /** Returns the address that the browser is sent back to. */
  authorize(query: URLSearchParams) {
    if (query.get('client_id') !== BOT || query.get('response_type') !== 'code') {
      throw new Refusal(400, 0, 'invalid_request');
    }
    const redirectUri = query.get('redirect_uri');
    const code = randomUUID();
    const outcome = new URLSearchParams(this.signedIn ? { code } : { error: 'access_denied' });
    if (this.signedIn) this.#codes.set(code, { userId: this.signedIn, redirectUri, scope: query.get('scope') ?? '' });
    if (query.has('state')) outcome.set('state', query.get('state'));
    return `${redirectUri}?${outcome}`;
  }

  exchange({ headers, body }) {
    if (!headers['content-type']?.includes('x-www-form-urlencoded')) throw new Refusal(400, 0, 'invalid_request');
    const basic = headers.authorization?.match(/^Basic (.+)/)?.[1];
    const client = basic ? atob(basic) : `${body.client_id}:${body.client_secret}`;
    if (client !== `${BOT}:${CLIENT_SECRET}`) throw new Refusal(401, 0, 'invalid_client');
    const grant = this.#codes.get(body.code);
    this.#codes.delete(body.code);
    if (!grant || grant.redirectUri !== body.redirect_uri) throw new Refusal(400, 0, 'invalid_grant');
    const access_token = randomUUID();
    this.#tokens.set(access_token, grant);
    return { access_token, token_type: 'Bearer', refresh_token: randomUUID(), expires_in: 604_800, scope: grant.scope };
  }

  revoke(token) {
    this.#tokens.delete(token);
  }

  /** The person behind a bearer token that holds this scope. */
  bearer(authorization, scope): string | undefined {
    const grant = this.#tokens.get(authorization?.replace('Bearer ', ''));
    return grant?.scope.split(' ').includes(scope) ? grant.userId : undefined;
  }
}
