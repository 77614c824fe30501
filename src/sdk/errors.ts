import { bothLanguages, type Text, type Words } from '../language.js';
import type { Input } from './reply.js';

export interface Choice {
  label: Text;
  /** Laid over the input of the call that met the problem. */
  input: Input;
}

/** A mistake in a skill's code. Its message is for the operator, and names the fix. */
export class SkillMistake extends Error {}

/** Bad input. Thrown from any step of an action, it undoes the change and is shown to the asker. */
export class Problem extends Error {
  /** The cause and the fix. */
  readonly words: Words;
  /** Drawn as buttons that only the asker can press. */
  readonly choices: readonly { label: Words; input: Input }[];

  constructor(words: Text, choices: readonly Choice[] = []) {
    // The words hold people's text, which must not reach a log.
    super('Bad input');
    this.words = bothLanguages(words);
    this.choices = choices.map((choice) => ({ ...choice, label: bothLanguages(choice.label) }));
    if (typeof this.words.en !== 'string')
      throw new SkillMistake("A Problem needs a text for the asker: write new Problem('What is wrong, and the fix.').");
  }
}

/** The input is sound, but this person may not do it. */
export class Forbidden extends Problem {
  /** Another admin may do it, so the answer has an "Ask an admin" button. */
  askable = false;
}

export const outranked = (words: Words): Forbidden => Object.assign(new Forbidden(words), { askable: true });

/** What a deferred call would do is no longer what was shown. */
export class Changed extends Problem {
  constructor() {
    super({
      en: 'Nothing was done: what this was about has changed or is gone.',
      nb: 'Ingenting ble gjort: det dette gjaldt, er endret eller borte.',
    });
  }
}
