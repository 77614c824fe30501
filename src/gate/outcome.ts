import { readInput } from '../registry/input.js';
import { allows } from '../registry/permitted.js';
import { ASK_AN_ADMIN, isAskable } from '../sdk/action.js';
import { Forbidden, type Problem } from '../sdk/errors.js';
import { standingWords } from '../sdk/explain.js';
import { type Outgoing, type Reply, wordsOf } from '../sdk/reply.js';
import type { Action, Deferred } from '../sdk/types.js';
import { CONFIRM_MINUTES, type PersonalButton } from './buttons.js';
import type { Caller } from './caller.js';
import { refusalWords } from './refusal-words.js';
import type { Planned } from './steps.js';
import { Refusal } from './steps.js';

/** How a call ended. Nothing was changed unless it is `done`, or `failed` in work outside the database. */
export interface Outcome {
  status: 'done' | 'refused' | 'invalid' | 'needs confirmation' | 'failed' | 'duplicate';
  /** For the asker. Empty for a duplicate. */
  reply: Outgoing;
  /** For the model: never personal data, and never what was for the asker alone. */
  forModel: string;
}

export const LAPSED = {
  en: 'That button has lapsed or has been used. Ask me again.',
  nb: 'Den knappen er utløpt eller brukt. Spør meg på nytt.',
};

export const NOT_YOURS = {
  en: 'Only the person who asked can press that.',
  nb: 'Bare den som spurte, kan trykke på den.',
};

export const told = (status: Outcome['status'], text: string): Outcome => ({
  status,
  reply: { text, privacy: 'preferred' },
  forModel: text,
});

export function confirmation(
  call: Deferred,
  { action, shown }: Planned,
): { outcome: Outcome; personalButtons: PersonalButton[] } {
  const { language } = call;
  const { words, pin } = shown();
  const lapse = {
    en: `Nothing happens until you confirm, within ${CONFIRM_MINUTES} minutes.`,
    nb: `Ingenting skjer før du bekrefter, innen ${CONFIRM_MINUTES} minutter.`,
  };
  const style = action.effect === 'destroys' ? 'danger' : 'primary';
  return {
    outcome: {
      status: 'needs confirmation',
      reply: { text: `${words[language]}\n-# ${lapse[language]}`, privacy: 'preferred' },
      forModel: 'Not done yet: the person has been shown a card and must press Confirm themselves.',
    },
    personalButtons: [
      { kind: 'confirm', label: { en: 'Confirm', nb: 'Bekreft' }[language], style, call: { ...call, pin } },
      { kind: 'cancel', label: { en: 'Cancel', nb: 'Avbryt' }[language], call },
    ],
  };
}

/** The "Ask an admin" button, where it could lead anywhere. */
function askAnAdmin(caller: Caller, call: Deferred): PersonalButton[] {
  const action = caller.catalog.action(call.action);
  if (!action || !isAskable(action) || !caller.request.place.serverId || !allows(caller, ASK_AN_ADMIN)) return [];
  try {
    readInput(action.input, call.input);
  } catch {
    return [];
  }
  const input = { action: call.action, input: call.input ?? {}, unseen: !!caller.request.canBePrivate };
  const label = { en: 'Ask an admin', nb: 'Spør en admin' }[call.language];
  return [{ kind: 'choice', label, call: { ...call, action: ASK_AN_ADMIN, input } }];
}

/** Discord draws at most 25 buttons; more than this many would not help anyone choose. */
const MAX_CHOICES = 10;

/** What to say, audit and offer when a call is refused or its input is bad. */
export function turnedDown(caller: Caller, stopped: Deferred, error: Refusal | Problem) {
  const call = { ...stopped, pin: undefined };
  const { language } = call;
  if (error instanceof Refusal) {
    const { reply } = told('refused', refusalWords(caller, error.need, error.decision)[language]);
    const aboutThePerson = ['table', 'rule'].includes(error.decision.reason.kind);
    return { status: 'refused' as const, reply, personalButtons: aboutThePerson ? askAnAdmin(caller, call) : [] };
  }
  if (error instanceof Forbidden && error.askable) {
    const { reply } = told('refused', `${error.words[language]}\n-# ${standingWords(caller.standing)[language]}`);
    return { status: 'refused' as const, reason: 'authority', reply, personalButtons: askAnAdmin(caller, call) };
  }
  const personalButtons = error.choices.slice(0, MAX_CHOICES).map(({ label, input }): PersonalButton => {
    return { kind: 'choice', label: label[language], call: { ...call, input: { ...call.input, ...input } } };
  });
  const [status, reason] =
    error instanceof Forbidden ? (['refused', 'authority'] as const) : (['invalid', 'input'] as const);
  return { status, reason, reply: told(status, error.words[language]).reply, personalButtons };
}

/** Keeps personal data from the model, and from a channel that is not fit for it. */
export function shownTo(
  { request, facts }: Caller,
  action: Action,
  call: Deferred,
  reply: Reply,
): { reply: Reply; forModel: string } {
  const secret = reply.privacy === 'required' && 'It was sent to the person privately.';
  if (!action.personal) return { reply, forModel: secret || (reply.forModel ?? wordsOf(reply)) };

  const hidden = { en: 'This holds personal data.', nb: 'Dette inneholder personopplysninger.' };
  const forModel = reply.masked ?? hidden.en;
  const { place, canBePrivate } = request;
  if (secret || place.kind === 'dm' || facts.policy.confidential.includes(place.channelId)) return { reply, forModel };
  if (canBePrivate) return { reply: { ...reply, privacy: 'required', replace: false }, forModel };
  const label = { en: 'Show me privately', nb: 'Vis meg privat' }[call.language];
  const buttons = action.effect === 'reads' ? [{ label, action: call.action, input: call.input }] : [];
  return { reply: { text: reply.masked ?? hidden[call.language], buttons }, forModel };
}
