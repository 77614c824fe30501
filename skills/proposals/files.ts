import { eq } from 'drizzle-orm';
import type { Context } from 'portner';
import type { Db, Deferred, Staged } from 'portner/internal';
import { files } from './schema.js';
import type { Proposal } from './store.js';

export async function keepFiles({ id, serverId, spaceId }: Proposal, read: Staged['files'], ctx: Context) {
  for (const { url, bytes } of read) {
    const base64 = bytes.toString('base64');
    await ctx.db.insert(files).values({ proposalId: id, url, userId: ctx.asker.id, serverId, spaceId, base64 });
  }
}

/** A proposal's call, with the files as they were when it was made. */
export async function withKeptFiles(call: Deferred, { id }: Proposal, db: Db): Promise<Deferred> {
  const kept = await db.select().from(files).where(eq(files.proposalId, id));
  const attachments = call.attachments.map((attachment) => {
    const copy = kept.find(({ url }) => url === attachment.url);
    return copy ? { ...attachment, bytes: Buffer.from(copy.base64, 'base64') } : attachment;
  });
  return { ...call, attachments };
}

export const dropFiles = ({ id }: Proposal, db: Db) => db.delete(files).where(eq(files.proposalId, id));
