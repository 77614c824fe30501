import { request } from './api.js';
import { Store, useStore } from './store.js';

export interface Named {
  id: string;
  name: string;
}

const BATCH = 50;

/** Members' names in one server, asked for together as the page comes to need them. */
export class Names {
  /** Null for someone who is not in the server. */
  readonly known = new Store<ReadonlyMap<string, string | null>>(new Map());
  readonly #asked = new Set<string>();
  readonly #waiting: string[] = [];

  constructor(private readonly serverId: string) {}

  want(id: string): void {
    if (this.#asked.has(id) || this.known.value.has(id)) return;
    this.#asked.add(id);
    if (this.#waiting.push(id) === 1) setTimeout(() => this.#fetchWaiting());
  }

  /** Members by an id, or by the start of a name. */
  search(text: string): Promise<Named[]> {
    return this.#fetch(/^\d{15,20}$/.test(text) ? { ids: text } : { name: text.replace(/^@/, '') });
  }

  #fetchWaiting(): void {
    while (this.#waiting.length) {
      const ids = this.#waiting.splice(0, BATCH);
      // Without an answer the ids stand in for the names, and are asked for again when next drawn.
      this.#fetch({ ids: ids.join() }, ids).catch(() => ids.map((id) => this.#asked.delete(id)));
    }
  }

  async #fetch(query: Record<string, string>, expected: string[] = []): Promise<Named[]> {
    const path = `api/servers/${this.serverId}/people?${new URLSearchParams(query)}`;
    const { people } = await request<{ people: Named[] }>('GET', path);
    const known = new Map(this.known.value);
    for (const id of expected) known.set(id, null);
    for (const { id, name } of people) known.set(id, name);
    this.known.set(known);
    return people;
  }
}

/** The id stands in until the name is known, and for someone who has left. */
export function useName(names: Names, id: string): string {
  const known = useStore(names.known);
  names.want(id);
  return known.get(id) ?? id;
}
