import { z } from 'zod';
import { findAssignments, saveAssignment } from '../access/assignments.js';
import { ROLES } from '../access/roles.js';
import { type Importer, type ImportTarget, type Row, Skip, type Tally } from '../sdk/importer.js';
import { cell, id, momentIn, pastMomentIn } from '../sdk/importer-cells.js';

const assignment = z.object({
  channel_id: id,
  user_id: id,
  role: cell.pipe(z.string().toLowerCase()).pipe(z.enum(ROLES, `is none of ${ROLES.join(', ')}`)),
  assigned_by: id.nullable().catch(null),
  assigned_at: cell,
});

function importRoles({ db, now, channels, importRows }: ImportTarget, rows: Row[]): Promise<Tally> {
  // One person can have a row as 123 and another as <@123>. The later one is what an admin last meant.
  const timeOf = (row: Row) => momentIn(row.assigned_at) ?? 0;
  const latestFirst = rows.toSorted((a, b) => timeOf(b) - timeOf(a));
  return importRows(latestFirst, {
    schema: assignment.transform((row) => ({
      ...row,
      origin: row.channel_id,
      channel_id: channels.moves.get(row.channel_id) ?? row.channel_id,
    })),
    identity: (row) => ['role', row.channel_id, row.user_id],
    async store({ origin, channel_id, user_id: userId, role: given, assigned_by: by, assigned_at }, note) {
      // Moved to the channel, it would give more than the person had.
      const parent = channels.reports.get(channel_id)?.parentId;
      if (parent) throw new Skip(`a thread has no roles of its own. Give the role in its channel, ${parent}`);
      if (channels.reports.get(channel_id)?.kind === 'category') throw new Skip('channel_id is a category');
      const role = given === 'owner' ? 'admin' : given;
      const [held] = await findAssignments(db, { scopeIds: [channel_id], userIds: [userId] });
      if (held?.role === role) return false;
      if (held) throw new Skip(`the person is already ${held.role} in that channel, which is kept`);
      if (given === 'owner') note('owner cannot be assigned, so it became admin');
      if (origin !== channel_id) note(`moved, so ${userId} is now ${role} in ${channel_id}`);
      const scope = { kind: 'channel', id: channel_id } as const;
      const at = pastMomentIn(assigned_at, now) ?? null;
      // A lasting assignment in a channel is stored without its server.
      await saveAssignment(db, '', { scope, userId, role, by, at, expiresAt: null, sponsorId: null });
      return true;
    },
  });
}

export const roleImporter: Importer = {
  name: 'roles',
  file: 'bot.db',
  table: 'channel_user_roles',
  placed: { noun: 'role', channelColumn: 'channel_id' },
  run: importRoles,
};
