import type { Config } from '../config.js';
import type { Caller } from '../gate/caller.js';
import { LOCALES } from '../language.js';
import { clip } from '../text/markup.js';
import type { StoredTurn } from './conversations.js';
import { defuse } from './defuse.js';
import { localTime, withLocalTimes } from './local-time.js';
import type { Material } from './material.js';
import { MAX_OVERFLOWS } from './model/exchange.js';
import { type Fit, isGif, type Prompt, type Step, sizeOfPrompt, type ToolSpec } from './model/types.js';
import { systemMessage } from './system-message.js';
import { toolsFor } from './tools.js';

export const CUT_MARK = '(The rest is cut.)';
const MAX_NAME = 80;
/** What a result or a file keeps however many there are. */
const LEAST_SHARE = 200;
/** The notes get what is left of a small model's first request, less the JSON around it, and at least a memory's worth. */
const FIRST_REQUEST = 9000;
const ENVELOPE = 700;
const LEAST_FOR_NOTES = 600;
/** About what fits in 4,096 tokens, which is often Ollama's whole context. */
const SMALL_CONTEXT = 12_000;
const MAX_REMINDER = 500;

/** All that a prompt is made from. */
export interface Ingredients {
  caller: Caller;
  text: string;
  /** Newest first. */
  history: readonly StoredTurn[];
  material: Material;
  notes: readonly string[];
  steps: readonly Step[];
  /** The skills and single actions whose tools the model has been given on demand. */
  opened: ReadonlySet<string>;
}

const oneLine = (text: string) => clip(text.replace(/[\s\p{Cc}]+/gu, ' ').trim(), MAX_NAME);

const userContext = ({ standing, request, language }: Caller) =>
  `[User Context]\nDiscord role: ${standing.role}\nUser: ${defuse(oneLine(request.member.name))}\nLanguage: ${LOCALES[language]}`;

/** In the system message it would spoil the server's cache of the tools and the history every minute. */
const clock = ({ facts, zone }: Caller) => `(Now: ${localTime(facts.now, zone)}, time zone ${zone}.)`;

/** Other people's text as the model gets it. It is told of a cut, so that it does not take a part for the whole. */
function excerpt(text: string, length: number, zone: string): string {
  const kept = text.length > length ? `${clip(text, length)}\n${CUT_MARK}` : text;
  return defuse(withLocalTimes(kept, zone));
}

/** The length to cut texts to so that they fit the budget together. What the short ones leave goes to the long. */
function fairShare(texts: readonly string[], budget: number): number {
  let left = budget;
  const lengths = texts.map(({ length }) => length).sort((a, b) => a - b);
  for (const [position, length] of lengths.entries()) {
    const share = Math.floor(left / (lengths.length - position));
    if (length > share) return Math.max(share, LEAST_SHARE);
    left -= length;
  }
  return Number.POSITIVE_INFINITY;
}

/** Whole turns from the newest back. If not even that one fits, it is cut. */
function recentTurns(turns: readonly StoredTurn[], budget: number, zone: string): Prompt['history'] {
  const kept: Prompt['history'] = [];
  let left = budget;
  for (const turn of budget > 0 ? turns : []) {
    const [question, answer] = [`${oneLine(turn.speaker)}: ${turn.question}`, turn.answer ?? ''];
    const share = fairShare([question, answer], left);
    left -= question.length + answer.length;
    if (left < 0 && kept.length > 0) break;
    kept.unshift({ question: excerpt(question, share, zone), answer: excerpt(answer, share, zone) });
  }
  return kept;
}

/** The newest results are served first. Every call keeps a result, if only a short one. */
function fittedSteps(steps: readonly Step[], budget: number, zone: string): Step[] {
  let left = budget;
  const fitted = steps.toReversed().map(({ answer, results }) => {
    const share = fairShare(results, left);
    const kept = results.map((result) => excerpt(result, share, zone));
    left -= kept.join('').length;
    return { answer: { ...answer, text: defuse(answer.text) }, results: kept };
  });
  return fitted.reverse();
}

function question({ caller, text, material }: Ingredients, budget: number, imagesSeen: number): string {
  const share = fairShare(
    material.texts.map((each) => each.text),
    budget,
  );
  const fenced = material.texts.map(({ source, text }) => {
    const from = defuse(oneLine(source)).replace(/["<>]/g, "'");
    return `<material from="${from}">\n${excerpt(text, share, caller.zone)}\n</material>`;
  });
  const unseen = material.images.length > imagesSeen ? ['(An image is attached, which you cannot see.)'] : [];
  const said = defuse(withLocalTimes(text, caller.zone)) || '(No text.)';
  return [userContext(caller), said, clock(caller), ...fenced, ...unseen].join('\n\n');
}

const sizeOf = (value: unknown) => JSON.stringify(value).length;

/** The longest note loses its last line until all fit. History, material and fetched tools have budgets of their own. */
function fittedNotes({ caller, text, notes }: Ingredients): string[] {
  if (notes.length === 0) return [];
  const taken = sizeOf([
    systemMessage(caller, [], true),
    userContext(caller),
    text,
    clock(caller),
    toolsFor(caller, text, new Set()),
  ]);
  const room = Math.max(FIRST_REQUEST - ENVELOPE - taken, LEAST_FOR_NOTES);
  let kept = [...notes];
  while (sizeOf(kept) > room) {
    const longest = kept.reduce((a, b) => (b.length > a.length ? b : a));
    const lastBreak = longest.lastIndexOf('\n');
    const shorter = longest.slice(0, lastBreak < 0 ? longest.length / 2 : lastBreak).toWellFormed();
    kept = kept.map((note) => (note === longest ? shorter : note)).filter(Boolean);
  }
  return kept;
}

/** For the system message, since Mistral takes no user message after a tool's result. */
function badCallNote({ tool, reason }: NonNullable<Fit['badCall']>, offered: readonly ToolSpec[]): string {
  const rejected = `Your last answer was rejected, and nothing of it was done: ${JSON.stringify(reason)}`;
  if (offered.length === 0) return `${rejected}\nAnswer in words.`;
  if (!tool) return `${rejected}\nCall only the tools that you have, with JSON that fits their parameters.`;
  return offered.some(({ name }) => name === tool)
    ? `${rejected}\nYou have ${tool} now. Call it with JSON that fits its parameters, and leave out what you do not know.`
    : `${rejected}\nThe asker may not use ${tool} here. Say so, and do not call it.`;
}

/** Ollama silently drops the oldest messages of a prompt that is too long, and is sure to keep only the last. */
function withReminder(prompt: Prompt, { caller, text }: Ingredients): Prompt {
  const last = prompt.steps.at(-1);
  if (!last || sizeOfPrompt(prompt) <= SMALL_CONTEXT) return prompt;
  const asked = excerpt(text, MAX_REMINDER, caller.zone);
  const reminder = `(You are answering this message, in ${LOCALES[caller.language]}: ${asked})\n${clock(caller)}`;
  const results = last.results.with(-1, `${last.results.at(-1)}\n\n${reminder}`);
  return { ...prompt, steps: prompt.steps.with(-1, { ...last, results }) };
}

/** Each overflow halves the material and the results. History is halved and then dropped; the tools go last. */
export function composePrompt(ingredients: Ingredients, fit: Fit, config: Config): Prompt {
  const { caller, text, history, material, steps, opened } = ingredients;
  const { overflows, badCall } = fit;
  const budget = Math.floor(config.MODEL_MATERIAL_CHARS / 2 ** overflows);
  const turns = overflows < 2 ? recentTurns(history, config.MODEL_HISTORY_CHARS, caller.zone) : [];
  const hasTools = fit.tools && overflows < MAX_OVERFLOWS;
  const tools = hasTools ? toolsFor(caller, text, opened) : [];
  const seesImages = fit.images !== 'none' && overflows < 2;
  const images = material.images.filter((image) => seesImages && (fit.images === 'all' || !isGif(image)));
  const notes = [...(overflows < 2 ? fittedNotes(ingredients) : []), ...(badCall ? [badCallNote(badCall, tools)] : [])];
  const prompt = {
    system: systemMessage(caller, notes, hasTools),
    history: overflows > 0 ? turns.slice(Math.ceil(turns.length / 2)) : turns,
    question: question(ingredients, budget, images.length),
    images,
    steps: fittedSteps(steps, budget, caller.zone),
    tools,
  };
  return withReminder(prompt, ingredients);
}
