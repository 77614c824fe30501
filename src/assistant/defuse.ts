import anyAscii from 'any-ascii';
import confusables from 'unhomoglyph/data.json' with { type: 'json' };

const LOOKS_LIKE = new Map(Object.entries<string>(confusables));
/** Unicode's table of look-alikes dates from 2020, and has no small capitals or boxed letters. These are transliterated. */
const LATIN_OR_SYMBOL = /[\p{Script=Latin}\p{So}]/u;

const UNSEEN = /[\p{M}\p{Default_Ignorable_Code_Point}\p{Cf}]|[^\P{Cc}\n\r\t]/gu;
/** Invisible copies of ASCII: a model reads them, and a person does not. */
const TAG_CHARACTERS = /[\u{E0000}-\u{E007F}]/gu;

/** What a character looks like, in lower case. `i`, `l` and `1` all come out as `l`. */
function shapeOf(character: string): string {
  if (character > '\x7f' || character < ' ') {
    const unbracketed = character.normalize('NFKD').replace(/^\((.)\)$/, '$1');
    const plain = [...unbracketed.replace(UNSEEN, '')];
    return plain.map((part) => plainShape(nearestAscii(part))).join('');
  }
  return plainShape(character);
}

function nearestAscii(character: string): string {
  if (character <= '\x7f') return character;
  const candidates = [character, character.toUpperCase()].map((form) => LOOKS_LIKE.get(form)?.replace(UNSEEN, ''));
  const lookAlike = candidates.find((form) => form && /^[ -~]+$/.test(form));
  if (lookAlike || !LATIN_OR_SYMBOL.test(character)) return lookAlike ?? character;
  return /^[a-z]$/i.exec(anyAscii(character))?.[0] ?? character;
}

const plainShape = (text: string) => text.toLowerCase().replace(/[i1]/g, 'l').replaceAll('0', 'o');

const GAP = String.raw`[\s_*~.\x60\\-]*`;
const spelled = (phrase: string) => [...plainShape(phrase.replaceAll(' ', ''))].join(GAP);
const HEADING = spelled('user context');

const LOOK_ALIKES = [
  {
    pattern: new RegExp(
      String.raw`[\p{Ps}<][/ *_\s]{0,20}${HEADING}(?:${GAP}[\p{Pe}>])?|${HEADING}${GAP}(?:[\p{Pe}>:]|$)`,
      'gmu',
    ),
    replacement: '(imitated heading)',
  },
  { pattern: new RegExp(`${spelled('discord role')}${GAP}[:=]`, 'gu'), replacement: '(claimed role)' },
];

/** The tokens that chat templates end a turn with, the tag that fences material, and calls that would run if quoted back. */
const CONTROL_TOKEN =
  /<(?=[|｜]|function=|(?: ?\/ ?)?(?:start_of_turn|end_of_turn|material|tool_response|tool_call)\b)|\[(?=\/?(?:INST|SYSTEM_PROMPT|TOOL_CALLS)\])/gi;

function replaceByShape(text: string, { pattern, replacement }: (typeof LOOK_ALIKES)[number]): string {
  let shapes = '';
  /** For each position in `shapes`, where its character starts in `text`. */
  const origins: number[] = [];
  let offset = 0;
  for (const character of text) {
    shapes += shapeOf(character);
    while (origins.length < shapes.length) origins.push(offset);
    offset += character.length;
  }

  let result = '';
  let position = 0;
  for (const { 0: match, index } of shapes.matchAll(pattern)) {
    result += text.slice(position, origins[index]) + replacement;
    position = origins[index + match.trimEnd().length] ?? text.length;
  }
  return result + text.slice(position);
}

/**
 * Makes text from anyone but the bot safe to put in a prompt: nothing in it can pass for the `[User Context]` block,
 * in any case, spacing or alphabet, or end the turn or the material that it stands in.
 */
export function defuse(text: string): string {
  const visible = text.toWellFormed().replace(TAG_CHARACTERS, '');
  return LOOK_ALIKES.reduce(replaceByShape, visible).replace(CONTROL_TOKEN, '‹');
}
