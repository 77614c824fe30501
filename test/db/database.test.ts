import { and, eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { handled } from '../../src/gate/schema.js';
import { openStage } from '../support/stage.js';
import { connectTo, holdTransaction } from '../support/twins.js';

async function emptyDatabase() {
  const stage = await openStage({ start: false, model: false });
  const database = await connectTo(stage);
  return { stage, database, all: () => database.read.select().from(handled).orderBy(handled.id) };
}

test('transactions with one lock lose no update, from two connections either', async () => {
  const { stage, database, all } = await emptyDatabase();
  const both = [database, await connectTo(stage)];
  await database.transaction((db) => db.insert(handled).values({ id: 'count', at: 0 }));
  const addOne = async (db) => {
    const { at } = await db.select().from(handled).get();
    await db.update(handled).set({ at: at + 1 });
  };
  const orders = [
    ['a', 'b'],
    ['b', 'a'],
  ];
  await Promise.all(
    Array.from({ length: 20 }, (_, turn) =>
      both[turn % 2].transaction(addOne, { lock: orders[turn % 2], durable: false }),
    ),
  );
  expect(await all()).toEqual([{ id: 'count', at: 20 }]);
});

test('a read neither waits for a transaction nor sees half of it', async () => {
  const { stage, all } = await emptyDatabase();
  const commit = await holdTransaction(stage, (db) => db.insert(handled).values({ id: 'a', at: 1 }));
  expect(await all()).toEqual([]);
  await commit();
  expect(await all()).toHaveLength(1);
});

test('a transaction that fails leaves nothing, and the next one works', async () => {
  const { database, all } = await emptyDatabase();
  const insert = (db) => db.insert(handled).values({ id: 'a', at: 1 });
  await expect(database.transaction(async (db) => [await insert(db), await insert(db)])).rejects.toThrow();
  expect(await all()).toEqual([]);
  await database.transaction(insert);
  expect(await all()).toHaveLength(1);
});

test('text and large numbers come back as stored, in byte order', async () => {
  const { database, all } = await emptyDatabase();
  const ids = ['', '$1 ?', '900000000000000011', 'Z', '\\', 'a', `it's "so"`, 'å', '🎉'];
  const rows = ids.map((id) => ({ id, at: Number.MAX_SAFE_INTEGER }));
  await database.transaction((db) => db.insert(handled).values(rows.toReversed()));
  expect(await all()).toEqual(rows);
  expect(await database.read.raw(`select '?', id as "?" from handled where id = ?`, ['å'])).toEqual([['?', 'å']]);
});

test('an upsert updates, and a conditional update tells whether it took', async () => {
  const { database } = await emptyDatabase();
  const taken = await database.transaction(async (db) => {
    for (const at of [1, 2]) {
      await db.insert(handled).values({ id: 'a', at }).onConflictDoUpdate({ target: handled.id, set: { at } });
    }
    const moveFrom = (at) =>
      db
        .update(handled)
        .set({ at: 3 })
        .where(and(eq(handled.id, 'a'), eq(handled.at, at)))
        .returning();
    return [await moveFrom(1), await moveFrom(2)];
  });
  expect(taken).toEqual([[], [{ id: 'a', at: 3 }]]);
});
