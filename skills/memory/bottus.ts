import { z } from 'portner';
import { cells, type Importer, type ImportTarget, type Row, Tally } from 'portner/internal';
import { MAX_FACT } from './remember.js';
import { addMemory, sameMemory } from './store.js';

const { cell, filled, id, pastMomentIn } = cells;

/** Bottus keeps no names. */
const SOMEONE = { en: 'Someone', nb: 'Noen' };

async function importMemories(target: ImportTarget, rows: Row[]): Promise<Tally> {
  const channelId = target.chosenChannel;
  if (!channelId) {
    const tally = new Tally();
    if (rows.length)
      tally.skipped.push(`all ${rows.length}: Bottus's memories have no channel. Choose one with --channel <id>`);
    return tally;
  }
  const workspace = await target.workspaceIn(channelId);
  return target.importRows(rows, {
    schema: z.object({
      id: cell,
      user_id: id,
      fact: filled(MAX_FACT),
      created_at: cell,
    }),
    identity: (row) => ['memory', channelId, row.id || row.fact, row.user_id],
    async store({ user_id, fact, created_at }) {
      const now = pastMomentIn(created_at, target.now) ?? target.now;
      const said = { ...workspace, now, asker: { id: user_id, name: workspace.say(SOMEONE) } };
      if (await sameMemory(fact, said)) return false;
      await addMemory(fact, said);
      return true;
    },
  });
}

export default { name: 'memories', file: 'bot.db', table: 'memories', run: importMemories } satisfies Importer;
