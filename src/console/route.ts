import { Store } from './store.js';

function read() {
  const [path = '', query] = location.hash.replace(/^#\/?/, '').split('?');
  const [area = '', page = ''] = path.split('/');
  return { area, page, query: new URLSearchParams(query) };
}

const WANTED = 'portner-wanted';

/** Signing in ends at the front page, so the address that was asked for is kept meanwhile. */
export function rememberAddress(): void {
  if (read().page) sessionStorage.setItem(WANTED, location.hash);
}

const wanted = sessionStorage.getItem(WANTED);
if (wanted && !location.hash) {
  sessionStorage.removeItem(WANTED);
  history.replaceState(null, '', wanted);
}

/** `#/<area>/<page>`, where the area is a server's id or `operator`. */
export const route = new Store(read());
addEventListener('hashchange', () => route.set(read()));

export const OPERATOR = 'operator';

export const linkTo = (area: string, page = ''): string => `#/${area}/${page}`;
