import { decodeText } from '../text/decode.js';

/** Far above the longest message. The rest of a longer line is dropped, so that an endless one cannot fill the memory. */
const LONGEST_LINE = 64 * 1024;

/** The lines of a pipe or a file, in whichever encoding it was saved. */
export async function* pipedLines(input: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let wide: InstanceType<typeof TextDecoder> | false | undefined;
  let rest = '';
  // Short of UTF-16, a line is kept as its bytes until it is whole, since only then does its encoding show.
  const decoded = (line: string) => (wide ? line : decodeText(Buffer.from(line, 'latin1')));
  for await (const chunk of input) {
    const mark = chunk.toString('hex', 0, 2);
    wide ??= (mark === 'fffe' || mark === 'feff') && new TextDecoder(mark === 'fffe' ? 'utf-16le' : 'utf-16be');
    const text = rest + (wide ? wide.decode(chunk, { stream: true }) : chunk.toString('latin1'));
    // A final CR waits for the LF that may follow it.
    const lines = text.split(/\r\n|\n|\r(?!$)/);
    rest = (lines.pop() ?? '').slice(0, LONGEST_LINE);
    yield* lines.map(decoded);
  }
  if (rest) yield decoded(rest);
}
