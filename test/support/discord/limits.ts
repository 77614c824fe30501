import { z } from 'zod';

/** An error answer of Discord's REST API. */
export class Refusal extends Error {
  constructor(
    public status: number,
    public code: number,
    message: string,
  ) {
    super(message);
  }
}

export const MAX_FILE_BYTES = 10 * 2 ** 20;

const text = (most: number) => z.string().min(1).max(most).regex(/\S/);
const distinct = (values: unknown[]) => new Set(values).size === values.length;

export const embedTexts = (embed) =>
  [
    embed.title,
    embed.description,
    ...(embed.fields ?? []).flatMap(({ name, value }) => [name, value]),
    embed.footer?.text,
  ].filter(Boolean);

const embed = z.object({
  title: text(256).optional(),
  description: text(4096).optional(),
  fields: z
    .array(z.object({ name: text(256), value: text(1024) }))
    .max(25)
    .optional(),
  footer: z.object({ text: text(2048) }).optional(),
});

const button = z.union([
  z.object({ type: z.literal(2), style: z.literal([1, 2, 3, 4]), label: text(80), custom_id: text(100) }),
  z.object({ type: z.literal(2), style: z.literal(5), label: text(80), url: z.url().max(512) }),
]);

const allowedMentions = z
  .object({
    parse: z.array(z.enum(['users', 'roles', 'everyone'])).optional(),
    users: z.array(z.string().regex(/^\d+$/)).max(100).optional(),
    roles: z.array(z.string().regex(/^\d+$/)).max(100).optional(),
  })
  .refine((allowed) => !allowed.parse?.some((kind) => allowed[kind]?.length), 'parse excludes a list of the same kind');

export const messageBody = z.object({
  content: z.string().max(2000).nullish(),
  nonce: z.string().max(25).optional(),
  allowed_mentions: allowedMentions.optional(),
  embeds: z
    .array(embed)
    .max(10)
    .refine((embeds) => embeds.flatMap(embedTexts).join('').length <= 6000, 'embeds exceed 6000 characters')
    .optional(),
  components: z
    .array(z.object({ type: z.literal(1), components: z.array(button).min(1).max(5) }))
    .max(5)
    .refine((rows) => distinct(rows.flatMap((row) => row.components.flatMap((one) => one.custom_id ?? []))), 'same id')
    .optional(),
});

export const autocompleteBody = z.object({
  choices: z.array(z.object({ name: text(100), value: z.union([text(100), z.number()]) })).max(25),
});

const commandName = z
  .string()
  .regex(/^[-_\p{L}\p{N}]{1,32}$/u)
  .refine((name) => name === name.toLowerCase(), 'must be lower case');

const siblings = (item, most: number) =>
  z
    .array(item)
    .max(most)
    .refine((items) => distinct(items.map(({ name }) => name)), 'names repeat')
    .refine((items) => distinct(items.map((one) => one.name_localizations?.no ?? one.name)), 'Norwegian names repeat')
    .refine((items) => items.every((one, at) => !one.required || at === 0 || items[at - 1].required), 'required first');

const command = z.object({
  name: commandName,
  name_localizations: z.strictObject({ no: commandName }).nullish(),
  description: text(100),
  description_localizations: z.strictObject({ no: text(100) }).nullish(),
  required: z.boolean().optional(),
  choices: autocompleteBody.shape.choices.optional(),
  get options() {
    return siblings(command, 25).optional();
  },
});

const commandSize = ({ name, description = '', value = '', options = [], choices = [] }) =>
  [...options, ...choices].reduce((sum, part) => sum + commandSize(part), `${name}${description}${value}`.length);

export const commandsBody = siblings(
  command.refine((one) => commandSize(one) <= 8000, 'a command exceeds 8000 characters'),
  100,
);

export function enforce(schema, body) {
  const { error } = schema.safeParse(body);
  if (error) throw new Refusal(400, 50035, `Invalid Form Body: ${z.prettifyError(error)}`);
}
