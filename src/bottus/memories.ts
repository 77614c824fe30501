import { z } from 'zod';
import { MAX_FACT } from '../../skills/memory/remember.js';
import { addMemory, sameMemory } from '../../skills/memory/store.js';
import { cell, filled, id, pastMomentIn } from './cells.js';
import type { Row } from './source.js';
import { importRows, Tally, type Target } from './tally.js';

/** Bottus keeps no names. */
const SOMEONE = { en: 'Someone', nb: 'Noen' };

export async function importMemories(target: Target, rows: Row[], channelId: string | undefined): Promise<Tally> {
  if (!channelId) {
    const tally = new Tally();
    if (rows.length)
      tally.skipped.push(`all ${rows.length}: Bottus's memories have no channel. Choose one with --channel <id>`);
    return tally;
  }
  const workspace = await target.workspaceIn(channelId);
  return importRows(target.db, rows, {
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
