export type Input = Record<string, unknown>;

/** An action with its arguments. */
export interface Call {
  action: string;
  input?: Input;
}

interface Labelled {
  label: string;
  style?: 'primary' | 'secondary' | 'success' | 'danger';
}

/** Pressing it makes the call, through the gate, as whoever pressed. It works after a restart. */
export type Button = Labelled & Call;

/** A button as a transport draws it. `id` comes back with the press. */
export type DrawnButton = Labelled & { id: string };

export interface Card {
  title?: string;
  text?: string;
  fields?: { name: string; value: string; inline?: boolean }[];
  footer?: string;
  /** The name of one of the reply's files. */
  image?: string;
}

export interface ReplyFile {
  name: string;
  bytes: Uint8Array;
}

interface Message<B> {
  /** Markdown. Pass people's own text through `plain`. Transports split what is too long. */
  text?: string;
  cards?: Card[];
  buttons?: B[];
  files?: ReplyFile[];
  /** The only people whom it notifies. They must also be mentioned in `text`. */
  pings?: string[];
  /** `preferred` is shown to the asker alone where that costs nothing; `required` goes by DM if it must. */
  privacy?: 'preferred' | 'required';
  /** When it answers a button, it takes the place of the message that held the button. */
  replace?: boolean;
  /** A key under which the sent message is remembered, so that `refresh` can edit it later. */
  track?: string;
  /** The same facts as JSON, for the console. */
  data?: unknown;
}

export interface Reply extends Message<Button> {
  /** For a `personal` action: the text with people and free text hidden. */
  masked?: string;
  /** What the model is told, where the text and cards would not serve. */
  forModel?: string;
}

/** A reply that has passed the gate, ready to be drawn. */
export type Outgoing = Message<DrawnButton>;

/** All that a message says, as one text. */
export function wordsOf({ text, cards = [] }: Pick<Outgoing, 'text' | 'cards'>): string {
  const parts = cards.flatMap(({ title, text, fields = [], footer }) => [
    title,
    text,
    ...fields.map(({ name, value }) => `${name}: ${value}`),
    footer,
  ]);
  return [text, ...parts].filter(Boolean).join('\n');
}

/** One reply that says both. Where they disagree on how it is shown, the stricter privacy wins. */
export function joinReplies(first: Reply, second: Reply): Reply {
  const both = <T>(a: T[] = [], b: T[] = []) => [...a, ...b];
  const lines = (a?: string, b?: string) => [a, b].filter(Boolean).join('\n') || undefined;
  return {
    ...first,
    ...second,
    text: lines(first.text, second.text),
    forModel: lines(first.forModel ?? wordsOf(first), second.forModel ?? wordsOf(second)),
    cards: both(first.cards, second.cards),
    buttons: both(first.buttons, second.buttons),
    files: both(first.files, second.files),
    pings: both(first.pings, second.pings),
    privacy: first.privacy === 'required' ? 'required' : (second.privacy ?? first.privacy),
  };
}
