import { language, t } from './language.js';
import { Store } from './store.js';

export class ApiError extends Error {
  constructor(
    message: string,
    readonly status?: number,
    readonly requestId?: string,
  ) {
    super(message);
  }
}

export const csrfToken = new Store('');
export const signedOut = new Store(false);
/** Counts changes. Whatever is shown is read again after each. */
export const revision = new Store(0);
/** Counts refusals. After each, the person's rights are read again, since they may have changed. */
export const refusals = new Store(0);
export const reloadAll = (): void => revision.set(revision.value + 1);

const silence = () => t('Portner does not answer. Check your connection.', 'Portner svarer ikke. Sjekk tilkoblingen.');

/** The server words these for programs, in English. */
const KNOWN_TROUBLES: Partial<Record<string, () => string>> = {
  csrf: () =>
    t('You have signed in anew elsewhere. Try again.', 'Du har logget inn på nytt et annet sted. Prøv igjen.'),
  too_many_requests: () => t('That was a lot at once. Wait a minute.', 'Det ble mye på én gang. Vent et minutt.'),
  discord_unavailable: () => t('Discord does not answer right now.', 'Discord svarer ikke akkurat nå.'),
  database_unavailable: () => t('The database does not answer right now.', 'Databasen svarer ikke akkurat nå.'),
};

/** `path` is relative, so that the console also works under a proxy's prefix. */
export async function send<Answer>(method: string, path: string, body?: object): Promise<Answer> {
  const headers = {
    'accept-language': language(),
    'content-type': 'application/json',
    'x-csrf-token': csrfToken.value,
  };
  const response = await fetch(path, { method, headers, body: body && JSON.stringify(body) }).catch(() => undefined);
  const answer = await response?.json().catch(() => undefined);
  if (response?.ok && answer) return answer;
  // A proxy in front of a stopped bot answers in a shape of its own.
  if (!response || !answer?.error?.message) throw new ApiError(silence());
  if (response.status === 401) signedOut.set(true);
  const { code, message, requestId } = answer.error;
  throw new ApiError(KNOWN_TROUBLES[code]?.() ?? message, response.status, requestId);
}

/** For all but reading the person's rights, which a refusal would otherwise repeat without end. */
export async function request<Answer>(method: string, path: string, body?: object): Promise<Answer> {
  try {
    return await send(method, path, body);
  } catch (error) {
    if (error instanceof ApiError && error.status === 403) refusals.set(refusals.value + 1);
    throw error;
  }
}

/** Also after a change that was turned down, as that is often because the page is out of date. */
export async function thenReload<Answer>(work: Promise<Answer>): Promise<Answer> {
  try {
    const answer = await work;
    reloadAll();
    return answer;
  } catch (error) {
    if (error instanceof ApiError && error.status === 400) reloadAll();
    throw error;
  }
}

/** A request that changes something. */
export async function change(method: string, path: string, body?: object): Promise<void> {
  await thenReload(request(method, path, body));
}
