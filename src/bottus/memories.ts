import { z } from 'zod';
import { MAX_FACT } from '../../skills/memory/remember.js';
import { addMemory, sameMemory } from '../../skills/memory/store.js';
import { SECOND, toSeconds } from '../clock.js';
import type { Row } from './source.js';
import { cell, filled, id, importRows, Tally, type Target } from './tally.js';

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
  const today = toSeconds(workspace.now);
  return importRows(target.db, rows, {
    schema: z.object({
      id: cell,
      user_id: id,
      fact: filled(MAX_FACT),
      created_at: z.coerce.number().int().positive().max(today).catch(today),
    }),
    identity: (row) => ['memory', channelId, row.id, row.user_id],
    async store({ user_id, fact, created_at }) {
      const said = { ...workspace, now: created_at * SECOND, asker: { id: user_id, name: workspace.say(SOMEONE) } };
      if (await sameMemory(fact, said)) return false;
      await addMemory(fact, said);
      return true;
    },
  });
}
