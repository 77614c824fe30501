/** The limit of a large `LRUCache`. With `max` it would set aside room for every entry at once, which slows the start. */
export const growingTo = (entries: number) => ({ maxSize: entries, sizeCalculation: () => 1 });
