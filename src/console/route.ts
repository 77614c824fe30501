import { Store } from './store.js';

function read() {
  const [path = '', query] = location.hash.replace(/^#\/?/, '').split('?');
  const [area = '', page = ''] = path.split('/');
  return { area, page, query: new URLSearchParams(query) };
}

/** `#/<area>/<page>`, where the area is a server's id or `operator`. */
export const route = new Store(read());
addEventListener('hashchange', () => route.set(read()));

export const OPERATOR = 'operator';

export const linkTo = (area: string, page = ''): string => `#/${area}/${page}`;
