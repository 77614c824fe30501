import {
  type APIApplicationCommandAutocompleteInteraction,
  type APIApplicationCommandInteractionDataOption,
  type APIChatInputApplicationCommandInteractionData,
  type APIInteraction,
  type APIInteractionDataResolved,
  ApplicationCommandType,
  InteractionResponseType,
  InteractionType,
  Locale,
  ApplicationCommandOptionType as OptionType,
  Routes,
} from 'discord.js';
import { DirectoryUnavailable } from '../access/directory.js';
import { SECOND } from '../clock.js';
import type { Request } from '../gate/caller.js';
import type { Words } from '../language.js';
import { fieldsOf } from '../sdk/fields.js';
import type { Action } from '../sdk/types.js';
import { channelMention, clip, mention, roleMention, withoutIds } from '../text/markup.js';
import { attachmentOf, type DiscordServices, remember, replyTargetOf } from './incoming.js';
import { InteractionResponder, isOwnDm } from './interaction-responder.js';
import { within } from './requests.js';
import { ASK, MAX_LABEL, MAX_OPTIONS, type SlashMenu, slashName } from './slash.js';

type Option = APIApplicationCommandInteractionDataOption<InteractionType>;

const RETIRED = {
  en: "I no longer have that command. Discord's menu will catch up; `/help` shows what I have.",
  nb: 'Den kommandoen har jeg ikke lenger. Menyen i Discord oppdateres snart; `/hjelp` viser hva jeg har.',
};

const NOT_HERE = {
  en: "I don't work here. Ask me in a server that I have been added to.",
  nb: 'Jeg virker ikke her. Spør meg på en server der jeg er lagt til.',
};
const OUTAGE = {
  en: 'Discord is not telling me about this place right now, so I did nothing. Try again in a moment.',
  nb: 'Discord gir meg ikke opplysninger om dette stedet akkurat nå, så jeg gjorde ingenting. Prøv igjen om litt.',
};
const FAILED = {
  en: 'Something went wrong on my side, so I did nothing. Try again in a moment.',
  nb: 'Noe gikk galt hos meg, så jeg gjorde ingenting. Prøv igjen om litt.',
};

/** Discord waits three seconds for suggestions, and they cannot be deferred. */
const SUGGEST_WITHIN = 2.5 * SECOND;

/** English is Discord's default, so only a Norwegian client says something about the person. */
const languageOf = (interaction: APIInteraction) =>
  'locale' in interaction && interaction.locale === Locale.Norwegian ? ('nb' as const) : undefined;

function invocation({ name, options = [] }: { name: string; options?: Option[] }) {
  const [first] = options;
  if (first?.type !== OptionType.Subcommand) return { path: name, options };
  return { path: `${name} ${first.name}`, options: (first.options ?? []) as Option[] };
}

/** A picked person, role or channel becomes the mention that someone would have typed. */
function typedValue(option: Option, resolved?: APIInteractionDataResolved): unknown {
  switch (option.type) {
    case OptionType.User:
      return mention(option.value);
    case OptionType.Role:
      return roleMention(option.value);
    case OptionType.Mentionable:
      return resolved?.roles?.[option.value] ? roleMention(option.value) : mention(option.value);
    case OptionType.Channel:
      return channelMention(option.value);
    default:
      return 'value' in option ? option.value : undefined;
  }
}

const fieldFor = (action: Action, option: Option) =>
  fieldsOf(action.input).find(({ name }) => slashName(name) === option.name && option.type !== OptionType.Attachment);

async function requestOf({ directory }: DiscordServices, interaction: APIInteraction): Promise<Request | undefined> {
  const { id, guild_id: serverId, member: membership, data } = interaction;
  const user = membership?.user ?? interaction.user;
  const channelId = interaction.channel?.id ?? interaction.channel_id;
  if (!user || !channelId || !(serverId || isOwnDm(interaction))) return undefined;
  const resolved = (data && 'resolved' in data ? data.resolved : undefined) as APIInteractionDataResolved | undefined;
  const named = Object.values(resolved?.users ?? {}).map((each) => ({
    user: each,
    membership: resolved?.members?.[each.id],
  }));
  const found = await directory.locate({ serverId, channelId, user, membership, named });
  return (
    found && {
      id,
      ...found,
      via: interaction.type === InteractionType.MessageComponent ? 'button' : 'slash',
      language: languageOf(interaction),
      attachments: Object.values(resolved?.attachments ?? {}).map(attachmentOf),
      canBePrivate: true,
    }
  );
}

async function choicesFor(
  services: DiscordServices,
  menu: SlashMenu,
  interaction: APIApplicationCommandAutocompleteInteraction,
) {
  const { chat } = services;
  const request = await requestOf(services, interaction);
  if (!request) return [];
  const { path, options } = invocation(interaction.data);
  const action = menu.action(path);
  const focused = options.find((option) => 'focused' in option && option.focused);
  const field = action && focused && fieldFor(action, focused);
  const found = field ? await chat.suggest(request, action.name, field.name, String(typedValue(focused))) : [];
  return found
    .filter(({ label, value }) => label.trim() && value && value.length <= MAX_LABEL)
    .slice(0, MAX_OPTIONS)
    .map(({ label, value }) => ({
      name: clip(withoutIds(label), MAX_LABEL),
      value: field?.kind === 'number' ? Number(value) : value,
    }));
}

async function suggest(
  services: DiscordServices,
  menu: SlashMenu,
  interaction: APIApplicationCommandAutocompleteInteraction,
): Promise<void> {
  const { core, sender } = services;
  const { id, token } = interaction;
  const choices = await within(SUGGEST_WITHIN, choicesFor(services, menu, interaction)).catch((err) => {
    core.log.debug({ err, requestId: id }, 'Found no suggestions');
    return [];
  });
  const body = { type: InteractionResponseType.ApplicationCommandAutocompleteResult, data: { choices } };
  await sender.rest.post(Routes.interactionCallback(id, token), { body, auth: false });
}

function command(
  { chat }: DiscordServices,
  menu: SlashMenu,
  request: Request,
  data: APIChatInputApplicationCommandInteractionData,
  responder: InteractionResponder,
): Promise<void> {
  const { path, options } = invocation(data);
  if (path === ASK) {
    const text = options.find(({ type }) => type === OptionType.String);
    return chat.message(request, String((text && typedValue(text)) ?? ''), responder);
  }
  const action = menu.action(path);
  if (!action) return chat.notice(request, RETIRED, responder);
  const entries = options.flatMap((option) => {
    const field = fieldFor(action, option);
    return field ? [[field.name, typedValue(option, data.resolved)]] : [];
  });
  return chat.command(request, { action: action.name, input: Object.fromEntries(entries) }, responder);
}

function run(
  services: DiscordServices,
  menu: SlashMenu,
  request: Request,
  { type, data }: APIInteraction,
  responder: InteractionResponder,
): Promise<void> {
  if (type === InteractionType.MessageComponent) return services.chat.press(request, data.custom_id, responder);
  if (type === InteractionType.ApplicationCommand && data.type === ApplicationCommandType.ChatInput) {
    return command(services, menu, request, data, responder);
  }
  return services.chat.notice(request, RETIRED, responder);
}

/** Undefined where the operator has chosen that the bot is silent. */
function whyNotHere({ connection }: DiscordServices, interaction: APIInteraction): Words | undefined {
  const { guild_id: serverId } = interaction;
  return (serverId ? connection.serves(serverId) : !isOwnDm(interaction)) ? NOT_HERE : undefined;
}

export async function answerInteraction(services: DiscordServices, menu: SlashMenu, interaction: APIInteraction) {
  if (interaction.type === InteractionType.ApplicationCommandAutocomplete) return suggest(services, menu, interaction);
  const userId = (interaction.member?.user ?? interaction.user)?.id ?? '';
  const channelId = interaction.channel?.id ?? interaction.channel_id ?? '';
  const locating = requestOf(services, interaction);
  const target = replyTargetOf(services, { channelId, userId }, locating, languageOf(interaction));
  const responder = new InteractionResponder(target, interaction);
  let request: Request | undefined;
  let excuse = whyNotHere(services, interaction);
  try {
    request = await locating;
  } catch (err) {
    services.core.log.warn({ err, requestId: interaction.id }, 'Could not place an interaction');
    excuse = err instanceof DirectoryUnavailable ? OUTAGE : FAILED;
  }
  if (request) await run(services, menu, request, interaction, responder);
  else if (excuse) await responder.decline(excuse);
  await responder.close();
  if (request) await remember(services, request);
}
