import { describe, expect, it } from 'vitest';
import { FairQueue, QueueFull } from '../../../src/assistant/model/queue.js';

const forever = () => new Promise(() => {});

describe('the fair queue', () => {
  it('lets servers take turns, and the people within a server', async () => {
    const queue = new FairQueue({ running: 1, waiting: 20 });
    const served = [];
    const asked = ['club flood', 'club flood', 'club flood', 'club ada', 'choir bo', 'choir bo'];
    await Promise.all(
      asked.map((who) => queue.run({ group: who.split(' ')[0], person: who }, async () => served.push(who))),
    );
    expect(served).toEqual(['club flood', 'choir bo', 'club ada', 'choir bo', 'club flood', 'club flood']);
  });

  it('keeps places free for others while one person floods', async () => {
    const queue = new FairQueue({ running: 4, waiting: 20 });
    for (let i = 0; i < 6; i++) queue.run({ group: 'club', person: 'flood' }, forever);
    expect(queue.depth).toEqual({ running: 2, waiting: 4 });
    expect(await queue.run({ group: 'club', person: 'ada' }, async () => 'served')).toBe('served');
  });

  it('turns a server away at half the queue, and everyone when it is full', async () => {
    const queue = new FairQueue({ running: 1, waiting: 4 });
    for (const person of ['a', 'b', 'c']) queue.run({ group: 'club', person }, forever);
    await expect(queue.run({ group: 'club', person: 'd' }, forever)).rejects.toThrow(QueueFull);
    for (const person of ['e', 'f']) queue.run({ group: 'choir', person }, forever);
    await expect(queue.run({ group: 'band', person: 'g' }, forever)).rejects.toThrow(QueueFull);
    expect(queue.depth).toEqual({ running: 1, waiting: 4 });
  });

  it('lets work that is under way back in when it is full', async () => {
    const queue = new FairQueue({ running: 1, waiting: 1 });
    const jobs = ['a', 'b'].map((person) => queue.run({ group: 'club', person }, async () => person));
    jobs.push(queue.run({ group: 'club', person: 'c', underWay: true }, async () => 'c'));
    expect(await Promise.all(jobs)).toEqual(['a', 'b', 'c']);
  });

  it('frees the place of a job that fails', async () => {
    const queue = new FairQueue({ running: 1, waiting: 4 });
    const failing = queue.run({ group: 'club', person: 'a' }, () => Promise.reject(new Error('broke')));
    const next = queue.run({ group: 'club', person: 'b' }, async () => 'served');
    await expect(failing).rejects.toThrow('broke');
    expect(await next).toBe('served');
  });
});
