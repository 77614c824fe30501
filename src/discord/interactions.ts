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
import type { Action } from '../actions/action.js';
import { fieldsOf } from '../actions/fields.js';
import type { Request } from '../actions/visit.js';
import { channelMention, clip, mention, roleMention, withoutIds } from '../text/markup.js';
import { InteractionResponder } from './interaction-responder.js';
import { attachmentOf, errandFor, type Reception, remember } from './reception.js';
import { ASK, MAX_LABEL, MAX_OPTIONS, type SlashMenu, slashName } from './slash.js';

type Option = APIApplicationCommandInteractionDataOption<InteractionType>;

const RETIRED = {
  en: "I no longer have that command. Discord's menu will catch up; `/help` shows what I have.",
  nb: 'Den kommandoen har jeg ikke lenger. Menyen i Discord oppdateres snart; `/hjelp` viser hva jeg har.',
};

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

async function requestOf({ directory }: Reception, interaction: APIInteraction): Promise<Request | undefined> {
  const { id, guild_id: serverId, member: membership, data } = interaction;
  const user = membership?.user ?? interaction.user;
  const channelId = interaction.channel?.id ?? interaction.channel_id;
  if (!user || !channelId) return undefined;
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
      // English is Discord's default, so only a Norwegian client says something about the person.
      language: 'locale' in interaction && interaction.locale === Locale.Norwegian ? 'nb' : undefined,
      attachments: Object.values(resolved?.attachments ?? {}).map(attachmentOf),
      canBePrivate: true,
    }
  );
}

async function suggest(
  { chat, outlet }: Reception,
  menu: SlashMenu,
  request: Request,
  { id, token, data }: APIApplicationCommandAutocompleteInteraction,
): Promise<void> {
  const { path, options } = invocation(data);
  const action = menu.action(path);
  const focused = options.find((option) => 'focused' in option && option.focused);
  const field = action && focused && fieldFor(action, focused);
  const found = field ? await chat.suggest(request, action.name, field.name, String(typedValue(focused))) : [];
  const choices = found
    .filter(({ label, value }) => label.trim() && value && value.length <= MAX_LABEL)
    .slice(0, MAX_OPTIONS)
    .map(({ label, value }) => ({
      name: clip(withoutIds(label), MAX_LABEL),
      value: field?.kind === 'number' ? Number(value) : value,
    }));
  const body = { type: InteractionResponseType.ApplicationCommandAutocompleteResult, data: { choices } };
  await outlet.rest.post(Routes.interactionCallback(id, token), { body, auth: false });
}

function command(
  { chat }: Reception,
  menu: SlashMenu,
  request: Request,
  data: APIChatInputApplicationCommandInteractionData,
  responder: InteractionResponder,
): Promise<void> {
  const { path, options } = invocation(data);
  if (path === ASK) {
    const text = options.find(({ type }) => type === OptionType.String);
    return chat.message({ request, text: String((text && typedValue(text)) ?? '') }, responder);
  }
  const action = menu.action(path);
  if (!action) return chat.notice(request, RETIRED, responder);
  const entries = options.flatMap((option) => {
    const field = fieldFor(action, option);
    return field ? [[field.name, typedValue(option, data.resolved)]] : [];
  });
  return chat.command(request, { action: action.name, input: Object.fromEntries(entries) }, responder);
}

export async function answerInteraction(reception: Reception, menu: SlashMenu, interaction: APIInteraction) {
  const request = await requestOf(reception, interaction);
  if (!request) return;
  if (interaction.type === InteractionType.ApplicationCommandAutocomplete) {
    return suggest(reception, menu, request, interaction);
  }
  const responder = new InteractionResponder(errandFor(reception, request), interaction);
  if (interaction.type === InteractionType.MessageComponent) {
    await reception.chat.press(request, interaction.data.custom_id, responder);
  } else if (
    interaction.type === InteractionType.ApplicationCommand &&
    interaction.data.type === ApplicationCommandType.ChatInput
  ) {
    await command(reception, menu, request, interaction.data, responder);
  }
  await responder.close();
  await remember(reception, request);
}
