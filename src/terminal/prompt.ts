import { clearLine, createInterface, cursorTo, type Interface } from 'node:readline';
import { withoutControls } from './markup.js';

export interface Streams {
  input: NodeJS.ReadStream;
  output: NodeJS.WriteStream;
}

/** Lines in and text out. On a terminal it keeps the half-typed line below whatever arrives meanwhile. */
export class Prompt {
  readonly interactive: boolean;
  readonly coloured: boolean;
  readonly #output: NodeJS.WriteStream;
  readonly #reader: Interface;
  readonly #lines: AsyncIterator<string>;
  #waiting = false;
  #ended = false;

  constructor({ input, output }: Streams) {
    this.interactive = !!input.isTTY && !!output.isTTY;
    this.coloured = output.hasColors?.() ?? false;
    this.#output = output;
    this.#reader = createInterface({ input, output: this.interactive ? output : undefined, crlfDelay: Infinity });
    this.#reader.once('close', () => {
      this.#ended = true;
    });
    this.#lines = this.#reader[Symbol.asyncIterator]();
  }

  /** Undefined at the end of the input. */
  async read(label: string): Promise<string | undefined> {
    this.#waiting = this.interactive && !this.#ended;
    if (this.#waiting) {
      this.#reader.setPrompt(label);
      this.#reader.prompt(true);
    }
    const { value } = await this.#lines.next();
    this.#waiting = false;
    return value;
  }

  print(text: string): void {
    this.status('');
    this.#output.write(`${text}\n`);
    if (this.#waiting) this.#reader.prompt(true);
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
    this.#reader.close();
  }
}
