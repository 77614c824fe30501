import { Problem, type Words } from 'portner';

/** Discord's limit on a file. */
const MAX_BYTES = 10 * 2 ** 20;

export interface Order {
  prompt: string;
  signal: AbortSignal;
  /** Tells how many pictures are ahead of this one. */
  queued(ahead: number): void;
}

/** Gives a picture's bytes. Throws a `Problem` for what the asker can fix, else a `PainterFault`. */
export type Painter = (order: Order) => Promise<Buffer>;

/** A fault for the operator to fix. Its message is logged, so it never quotes the server, which may echo the prompt. */
export class PainterFault extends Error {
  constructor(
    readonly words: Words,
    detail?: string | number,
  ) {
    super(detail ? `${words.en} (${detail})` : words.en);
  }
}

export const NO_PICTURE = { en: 'The picture server sent no picture', nb: 'Bildeserveren sendte ikke noe bilde' };
export const SERVER_FAILED = { en: 'The picture server failed', nb: 'Bildeserveren feilet' };

const TOO_LARGE = {
  en: 'The picture is larger than the 10 MB that Discord takes. Ask for a simpler one.',
  nb: 'Bildet er større enn de 10 MB som Discord tar imot. Be om et enklere.',
};

export async function download(url: URL | string, signal: AbortSignal): Promise<Buffer> {
  const response = await fetch(url, { signal });
  if (!response.ok || !response.body) throw new PainterFault(NO_PICTURE, `HTTP ${response.status}`);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Problem(TOO_LARGE);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

const SIGNATURES = { png: /^\x89PNG/, jpg: /^\xff\xd8\xff/, webp: /^RIFF.{4}WEBP/s, gif: /^GIF8/ };

/** The file ending by what the bytes are, since Discord shows a picture by its name. */
export function endingOf(bytes: Buffer): string {
  if (bytes.length > MAX_BYTES) throw new Problem(TOO_LARGE);
  const start = bytes.toString('latin1', 0, 12);
  const ending = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
  if (!ending) throw new PainterFault(NO_PICTURE);
  return ending;
}
