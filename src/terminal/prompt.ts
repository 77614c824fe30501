import { clearLine, createInterface, cursorTo, type Interface } from 'node:readline';
import { withoutControls } from './markup.js';
import { pipedLines } from './piped.js';

export interface Streams {
  input: NodeJS.ReadStream;
  output: NodeJS.WriteStream;
}

/** Lines in and text out. On a terminal it keeps the half-typed line below whatever arrives meanwhile. */
export class Prompt {
  readonly interactive: boolean;
  readonly coloured: boolean;
  /** Resolves at Ctrl-C, which a terminal that is being read sends as a key and not as a signal. */
  readonly interrupted: Promise<void>;
  readonly #output: NodeJS.WriteStream;
  readonly #reader: Interface | undefined;
  #lines: AsyncIterator<string>;
  #waiting = false;
  #ended = false;

  constructor({ input, output }: Streams) {
    this.interactive = !!input.isTTY && !!output.isTTY;
    this.coloured = output.hasColors?.() ?? false;
    this.#output = output;
    this.#reader = this.interactive ? createInterface({ input, output, crlfDelay: Infinity }) : undefined;
    this.#reader?.once('close', () => {
      this.#ended = true;
    });
    this.interrupted = new Promise((resolve) => this.#reader?.once('SIGINT', resolve));
    this.#lines = (this.#reader ?? pipedLines(input))[Symbol.asyncIterator]();
    // Nobody is left to read the answers, as after `| head`.
    output.once('error', () => {
      this.#lines = { next: async () => ({ done: true, value: undefined }) };
    });
  }

  /** Undefined at the end of the input. */
  async read(label: string): Promise<string | undefined> {
    this.#waiting = this.interactive && !this.#ended;
    if (this.#waiting) {
      this.#reader?.setPrompt(label);
      this.#reader?.prompt(true);
    }
    const { value } = await this.#lines.next();
    this.#waiting = false;
    return value;
  }

  print(text: string): void {
    this.status('');
    this.#output.write(`${text}\n`);
    if (this.#waiting) this.#reader?.prompt(true);
  }

  /** One passing line, which the next output replaces. It shows the end of a long text. */
  status(text: string): void {
    if (!this.interactive) return;
    cursorTo(this.#output, 0);
    clearLine(this.#output, 0);
    // Half the width, since a character may take two columns.
    this.#output.write(
      withoutControls(text)
        .replace(/\s+/g, ' ')
        .slice(-(this.#output.columns || 80) / 2),
    );
  }

  close(): void {
    this.status('');
    this.#reader?.close();
  }
}
