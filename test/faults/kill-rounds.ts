import { setTimeout as pause } from 'node:timers/promises';
import fc from 'fast-check';
import { expect } from 'vitest';
import { mention, people, type Stage } from '../support/stage.js';
import { rowsOf } from '../support/tables.js';

const CHANGES_A_ROUND = 16;

const halfRound = fc.array(fc.boolean(), { minLength: CHANGES_A_ROUND / 2, maxLength: CHANGES_A_ROUND / 2 });
/** Each boolean is a promotion or a memory. `percent` places the kill within the time that a half is likely to take. */
const round = fc.tuple(halfRound, halfRound, fc.integer({ min: 0, max: 100 }));

/** Starts the bot, loads it with changes, kills it and checks the database, again and again. */
export async function killRounds(stage: Stage, { seed, rounds, afterRound = (_tally) => {} }) {
  const changes = [];
  const ask = (half) => {
    for (const promotes of half) changes.push(askForChange(stage, promotes, changes.length));
  };
  let tally;
  for (const [first, second, percent] of fc.sample(fc.noBias(round), { seed, numRuns: rounds })) {
    await stage.start();
    // Discord delivers the last round again, so that what the kill cut short is done, and nothing else is.
    for (const { message } of changes.slice(-CHANGES_A_ROUND)) stage.discord.gateway.emitMessage(message);
    const began = performance.now();
    ask(first);
    await stage.answerTo(changes.at(-1).message);
    const took = performance.now() - began;
    ask(second);
    // Squared, since the writes come early and the answers late.
    await pause(took * (percent / 100) ** 2 * 0.5);
    await stage.stop('SIGKILL');
    tally = await check(stage, changes);
    afterRound(tally);
  }
  return tally;
}

function askForChange(stage: Stage, promotes: boolean, serial: number) {
  const subject = promotes ? stage.discord.addPerson(`Singer${serial}`) : `locker ${serial} holds sheet music`;
  const text = promotes ? `promote ${mention(subject)} to contributor` : `remember that ${subject}`;
  return { subject, message: stage.send(people.host, text) };
}

async function check(stage: Stage, changes) {
  const column = async (sql) => (await rowsOf(stage, sql)).flat();
  const promoted = await column('select user_id from channel_user_roles');
  const remembered = await column('select fact from memories');
  const handled = new Set(await column('select id from handled'));
  const audited = await column("select action from audit where outcome = 'allowed'");
  const stored = new Set([...promoted, ...remembered]);
  const answers = stage.discord.sent().map((sent) => sent.answers);
  const acknowledged = new Set(answers);

  const lost = changes.filter(({ subject, message }) => acknowledged.has(message.id) && !stored.has(subject));
  expect(lost, 'acknowledged, but not stored').toEqual([]);
  const torn = changes.filter(({ subject, message }) => stored.has(subject) !== handled.has(message.id));
  expect(torn, 'stored without being noted as handled, or the reverse').toEqual([]);
  expect(await column('select id from memories except select memory_id from memory_terms'), 'not searchable').toEqual(
    [],
  );
  const rowsFor = (action) => audited.filter((one) => one === action).length;
  expect([rowsFor('roles.promote'), rowsFor('memory.remember')], 'audit rows').toEqual([
    promoted.length,
    remembered.length,
  ]);
  expect(answers.length, 'answers, counting doubles').toBe(acknowledged.size);
  return { asked: changes.length, stored: stored.size, acknowledged: acknowledged.size };
}
