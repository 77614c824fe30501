import { type Attachment, DirectoryUnavailable } from '../access/directory.js';
import { SECOND } from '../clock.js';
import { Problem } from '../sdk/errors.js';
import { quoted } from '../text/markup.js';

const DISCORD_FILE_ORIGINS = ['https://cdn.discordapp.com', 'https://media.discordapp.net'];
const TIME_LIMIT = 30 * SECOND;

/** Fetches an attachment from Discord's own hosts, or from the one that stands in for its API, and from no other. */
export async function download({ url, name, size }: Attachment, maxBytes: number, apiUrl: string): Promise<Buffer> {
  const tooBig = new RangeError(`The file is larger than ${maxBytes} bytes`);
  if (size > maxBytes) throw tooBig;
  const shown = quoted(name);
  const gone = new Problem({
    en: `I can't fetch ${shown.en} from Discord. Attach it again.`,
    nb: `Jeg får ikke hentet ${shown.nb} fra Discord. Legg den ved på nytt.`,
  });
  const trusted = [...DISCORD_FILE_ORIGINS, new URL(apiUrl).origin];
  if (!URL.canParse(url) || !trusted.includes(new URL(url).origin)) throw gone;

  try {
    const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(TIME_LIMIT) });
    if (!response.ok) {
      await response.body?.cancel();
      throw response.status < 500 ? gone : new Error(`The file's host answered ${response.status}`);
    }
    const chunks: Uint8Array[] = [];
    let received = 0;
    for await (const chunk of response.body ?? []) {
      received += chunk.length;
      if (received > maxBytes) throw tooBig;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    throw cause === gone || cause === tooBig ? cause : new DirectoryUnavailable('The download failed', { cause });
  }
}
