import { DirectoryUnavailable } from '../access/directory.js';
import type { Words } from '../language.js';
import { Problem } from './errors.js';
import type { Context } from './types.js';

/** For `gather`, in an action that is pointless unless the bot can post in this channel. */
export async function requirePosting({ directory }: Context, channelId: string): Promise<void> {
  const why = await directory.whyCannotPost(channelId);
  if (why) throw new Problem(why);
}

/** For `run`, in an action that holds either way: the reply says what is lost if the bot cannot post there. */
export function warnUnlessPosting(ctx: Context, channelId: string, loss: Words): void {
  ctx.afterCommit(async ({ directory, say }) => {
    const why = await directory.whyCannotPost(channelId).catch((error) => {
      // The change is stored, so it must not be reported as failed.
      if (!(error instanceof DirectoryUnavailable)) throw error;
    });
    return why ? { text: `⚠️ ${say(loss)} ${say(why)}` } : undefined;
  });
}
