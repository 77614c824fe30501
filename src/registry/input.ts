import type { z } from 'zod';
import type { Words } from '../language.js';
import { Problem } from '../sdk/errors.js';
import { chosen, type Field, fieldsOf } from '../sdk/fields.js';
import type { Input } from '../sdk/reply.js';
import { inBoth, listed, plain, quoted } from '../text/markup.js';

const TEXTUAL = new Set(['text', 'word', 'user', 'discord role', 'subject', 'channel']);
const FENCED = /^["“«]([^"“”«»]+)["”»]$/;

/** People type, and models send, numbers as text and the other way round. */
function coerced(field: Field, value: unknown): unknown {
  if (typeof value === 'number' && TEXTUAL.has(field.kind)) return String(value);
  if (typeof value !== 'string') return value;
  if (field.kind === 'number')
    return /^#?-?\d{1,15}(\.\d+)?$/.test(value.trim()) ? Number(value.replace('#', '')) : value;
  if (field.kind === 'boolean') return /^(true|false)$/i.test(value) ? /^t/i.test(value) : value;
  if (field.kind === 'choice') return chosen(field, value) ?? value;
  return field.kind === 'text' ? value : value.replace(FENCED, '$1');
}

function complaint(issue: z.core.$ZodIssue, field: Field | undefined, value: unknown): Words {
  const label = inBoth((language) => plain(field?.label[language] ?? issue.path.join('.')));
  if (value === undefined) return { en: `The ${label.en} is missing.`, nb: `Mangler ${label.nb}.` };
  if (field?.choices) {
    const wrong = quoted(String(value));
    const spellings = Object.values(field.choices);
    const options = inBoth((language) =>
      listed(
        spellings.map((each) => each[language][0] ?? ''),
        language,
        'or',
      ),
    );
    return {
      en: `${wrong.en} is not a valid ${label.en} here. Choose ${options.en}.`,
      nb: `${wrong.nb} er ikke gyldig som ${label.nb} her. Velg ${options.nb}.`,
    };
  }
  if (issue.code === 'too_big' && issue.origin === 'string') {
    return {
      en: `The ${label.en} is too long. Keep it to ${issue.maximum} characters.`,
      nb: `For langt (${label.nb}). Bruk høyst ${issue.maximum} tegn.`,
    };
  }
  if (issue.code === 'too_big') {
    return {
      en: `The ${label.en} can be at most ${issue.maximum}.`,
      nb: `For stort (${label.nb}): høyst ${issue.maximum}.`,
    };
  }
  if (issue.code === 'too_small' && issue.origin === 'number') {
    return {
      en: `The ${label.en} must be at least ${issue.minimum}.`,
      nb: `For lite (${label.nb}): minst ${issue.minimum}.`,
    };
  }
  if (field?.kind === 'number') {
    return { en: `Give the ${label.en} as a whole number.`, nb: `Oppgi ${label.nb} som et helt tall.` };
  }
  return { en: `The ${label.en} is not valid: ${plain(issue.message)}`, nb: `Ugyldig verdi for ${label.nb}.` };
}

/** Checks input from any transport against a schema. Throws a `Problem` that names the first wrong field. */
export function readInput<Schema extends z.ZodObject>(schema: Schema, given: Input = {}): z.output<Schema> {
  const fields = fieldsOf(schema);
  const input = { ...given };
  for (const field of fields) {
    const value = input[field.name];
    if (value === null || value === undefined || (typeof value === 'string' && !value.trim())) delete input[field.name];
    else input[field.name] = coerced(field, value);
  }
  const { data, error } = schema.safeParse(input);
  const issue = error?.issues[0];
  if (!issue) return data as z.output<Schema>;
  const field = fields.find(({ name }) => name === issue.path[0]);
  throw new Problem(complaint(issue, field, field ? input[field.name] : given));
}
