import { request, revision } from './api.js';
import { Store, useStore } from './store.js';

export interface Named {
  id: string;
  name: string;
}

const BATCH = 50;

/** Members' names in one server, asked for together as the page comes to need them. */
export class Names {
  /** Null for someone who is not in the server, or could not be looked up. */
  readonly known = new Store<ReadonlyMap<string, string | null>>(new Map());
  readonly #asked = new Set<string>();
  readonly #waiting: string[] = [];

  constructor(private readonly serverId: string) {}

  want(id: string): void {
    if (this.#asked.has(id) || this.known.value.get(id)) return;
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
      this.#fetch({ ids: ids.join() }, ids).catch(() => this.#putOff(ids));
    }
  }

  /** They are asked for again at the next reload. Asking when next drawn would never rest during an outage. */
  #putOff(ids: string[]): void {
    this.#learn([], ids);
    const stopListening = revision.listen(() => {
      stopListening();
      for (const id of ids) this.#asked.delete(id);
    });
  }

  async #fetch(query: Record<string, string>, expected: string[] = []): Promise<Named[]> {
    const path = `api/servers/${this.serverId}/people?${new URLSearchParams(query)}`;
    const { people } = await request<{ people: Named[] }>('GET', path);
    this.#learn(people, expected);
    return people;
  }

  #learn(people: Named[], expected: string[]): void {
    const known = new Map(this.known.value);
    for (const id of expected) known.set(id, known.get(id) ?? null);
    for (const { id, name } of people) known.set(id, name);
    this.known.set(known);
  }
}

/** Undefined while it is looked up. The id stands in where there is no name to be had. */
export function useName(names: Names, id: string): string | undefined {
  const known = useStore(names.known);
  names.want(id);
  return known.has(id) ? (known.get(id) ?? id) : undefined;
}
