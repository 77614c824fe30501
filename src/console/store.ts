import { useLayoutEffect, useState } from 'preact/hooks';

/** A value that any code can set, and that redraws the components which `use` it. */
export class Store<T> {
  readonly #listeners = new Set<(value: T) => void>();

  constructor(public value: T) {}

  set(value: T): void {
    this.value = value;
    for (const listener of this.#listeners) listener(value);
  }

  listen(listener: (value: T) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

export function useStore<T>(store: Store<T>): T {
  const [, redraw] = useState(store.value);
  useLayoutEffect(() => store.listen(redraw), [store]);
  return store.value;
}

/** A choice that this browser remembers. */
export function remembered<T extends string>(key: string, options: readonly T[]): Store<T | undefined> {
  const store = new Store(options.find((option) => option === localStorage.getItem(key)));
  store.listen((value) => (value ? localStorage.setItem(key, value) : localStorage.removeItem(key)));
  return store;
}
