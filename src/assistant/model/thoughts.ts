const TAGS = [
  ['<think>', '</think>'],
  ['<thinking>', '</thinking>'],
  ['<thought>', '</thought>'],
  ['<reasoning>', '</reasoning>'],
  ['[think]', '[/think]'],
  ['◁think▷', '◁/think▷'],
  ['<|channel|>analysis<|message|>', '<|channel|>final<|message|>'],
] as const;

const CLOSERS = new Map<string, string>(TAGS);
const ALL_TAGS = TAGS.flat();
const LONGEST_TAG = Math.max(...ALL_TAGS.map((tag) => tag.length));
const ANY_TAG = new RegExp(ALL_TAGS.map((tag) => tag.replace(/[[\]|]/g, '\\$&')).join('|'), 'i');

/** Where the end of `text` could be the start of a tag, or its length. */
function startOfPartialTag(text: string): number {
  for (let start = Math.max(0, text.length - LONGEST_TAG); start < text.length; start++) {
    const tail = text.slice(start).toLowerCase();
    if (ALL_TAGS.some((tag) => tag.startsWith(tail))) return start;
  }
  return text.length;
}

/** A tag in inline code or in an open fence is what the answer is about. */
const endsInCode = (text: string) =>
  /(?:^|[\s(])`$/.test(text.slice(-2)) || (text.match(/^```/gm)?.length ?? 0) % 2 === 1;

/** Drops inline reasoning from streamed text, also when a tag is split between chunks or never closed. */
export class ThoughtFilter {
  /** The text so far that is outside any thought. */
  spoken = '';
  /** A thought ended that never began: this model's template writes the opening tag into the prompt. */
  sawBareCloser = false;
  #undecided = '';
  #awaitedCloser: string | undefined;

  push(piece: string): void {
    let rest = this.#undecided + piece;
    for (let tag = ANY_TAG.exec(rest); tag; tag = ANY_TAG.exec(rest)) {
      this.#keep(rest.slice(0, tag.index));
      this.#meet(tag[0]);
      rest = rest.slice(tag.index + tag[0].length);
    }
    const partial = startOfPartialTag(rest);
    this.#keep(rest.slice(0, partial));
    this.#undecided = rest.slice(partial);
  }

  /** The whole spoken text, once the stream has ended. */
  finish(): string {
    return this.#awaitedCloser ? this.spoken : this.spoken + this.#undecided;
  }

  #keep(text: string): void {
    if (!this.#awaitedCloser) this.spoken += text;
  }

  #meet(written: string): void {
    const tag = written.toLowerCase();
    if (this.#awaitedCloser) {
      if (tag === this.#awaitedCloser) this.#awaitedCloser = undefined;
    } else if (endsInCode(this.spoken)) {
      this.spoken += written;
    } else if (CLOSERS.has(tag)) {
      this.#awaitedCloser = CLOSERS.get(tag);
    } else {
      this.spoken = '';
      this.sawBareCloser = true;
    }
  }
}
