import * as clack from '@clack/prompts';
import { SetupError } from '../setup-error.js';
import { Prompt } from '../terminal/prompt.js';
import { messageOf } from './exit.js';

export interface Questions {
  /** The answer, trimmed. */
  ask(message: string, options?: { secret?: boolean }): Promise<string>;
  tell(text: string): void;
  /** Runs a step of questions and checks. A person gets to try it again; piped answers cannot. */
  step<T>(run: () => Promise<T>): Promise<T>;
}

class Cancelled extends SetupError {}

const inTerminal = (): Questions => ({
  async ask(message, { secret } = {}) {
    // Ctrl-D closes the input and settles nothing, so the process would end without a word.
    const ended = new AbortController();
    const end = () => ended.abort();
    process.once('beforeExit', end);
    const answer = await (secret ? clack.password : clack.text)({ message, signal: ended.signal });
    process.off('beforeExit', end);
    if (clack.isCancel(answer)) throw new Cancelled('Cancelled. Nothing was written.');
    return (answer ?? '').trim();
  },
  tell: (text) => clack.log.info(text),
  async step(run) {
    for (;;) {
      try {
        return await run();
      } catch (error) {
        if (error instanceof Cancelled) throw error;
        clack.log.error(messageOf(error));
      }
    }
  },
});

function fromPipe(): Questions {
  const prompt = new Prompt({ input: process.stdin, output: process.stdout });
  return {
    async ask(message) {
      prompt.print(message);
      return ((await prompt.read('')) ?? '').trim();
    },
    tell: (text) => prompt.print(text),
    step: (run) =>
      run().catch((error) => {
        throw new SetupError(`${messageOf(error)} Nothing was written.`);
      }),
  };
}

export const openQuestions = (): Questions => (process.stdin.isTTY && process.stdout.isTTY ? inTerminal() : fromPipe());
