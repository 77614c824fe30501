import type { Place } from '../access/directory.js';
import { type Outgoing, type ReplyFile, wordsOf } from '../sdk/reply.js';
import { drawMarkup, type Viewer } from '../terminal/markup.js';
import { mention } from '../text/markup.js';

export interface Message {
  /** The text and the cards as a reader sees them: no markdown, and mentions as `@name`. */
  text: string;
  /** `#channel`, or `@person` for a DM. */
  to: string;
  /** The labels. */
  buttons: string[];
  files: ReplyFile[];
  /** The ids of the people whom it notifies. */
  pings: string[];
  /** It takes the place of the message whose button was pressed. */
  replaces: boolean;
  /** It asks to be shown to the asker alone. */
  private: boolean;
}

export const messageOf = (reply: Outgoing, place: Place, viewer: Viewer): Message => ({
  text: drawMarkup(wordsOf(reply), viewer),
  to: (place.kind === 'dm' ? '@' : '#') + place.name,
  buttons: (reply.buttons ?? []).map(({ label }) => label),
  files: reply.files ?? [],
  pings: (reply.pings ?? []).filter((id) => reply.text?.includes(mention(id))),
  replaces: !!reply.replace,
  private: !!reply.privacy,
});
