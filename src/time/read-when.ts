import { Temporal } from 'temporal-polyfill';
import type { Words } from '../language.js';
import { candidateOf, exactPhrase } from './candidates.js';
import { type Input, inputOf } from './grammar/parser.js';
import { phrasesAt } from './grammar/phrase.js';
import { namesDay, type Spec } from './grammar/spec.js';
import type { Leaning } from './hours.js';
import { isTimeLike } from './leftovers.js';
import { spellingsOf } from './lexicon/index.js';
import { problems } from './problems.js';
import type { Setting } from './resolve/draft.js';
import { type Plan, resolve } from './resolve/index.js';
import { ruleOf } from './series.js';
import { findSpans } from './spans.js';
import { tokenize } from './tokens.js';
import type { Reading, When, WhenContext } from './types.js';

const LONGEST_PHRASE = 200;
/** One row of buttons. */
const MOST_CANDIDATES = 5;

/** Reads a phrase that is a time and nothing else. Whatever is in doubt comes back as a question. */
export function readWhen(phrase: string, context: WhenContext): Reading {
  if (phrase.length > LONGEST_PHRASE) return question(problems.tooLong(LONGEST_PHRASE), [], false);
  const input = inputOf(phrase.replace(/[\s!?]+$/, ''), context);
  const specs = likeliestSpecs(input);
  if (specs.length === 0) return notUnderstood(input);

  const setting = settingOf(context, input);
  const outcomes = specs.map((spec) => ({ spec, ...resolve(spec, setting) }));
  const plans = [...new Map(outcomes.flatMap(({ plans }) => plans).map((plan) => [exactPhrase(plan), plan])).values()];
  const [plan] = plans;
  const sure = outcomes.find(({ problem }) => !problem);
  const problem = outcomes.find((outcome) => outcome.problem)?.problem;
  if (plan && sure && !problem && plans.length === 1) return { ok: true, when: whenOf(plan, sure.spec) };
  return question(sure || !problem ? problems.whichReading : problem, plans);
}

function likeliestSpecs(input: Input): Spec[] {
  const { tokens } = input;
  const whole = phrasesAt(input, 0).filter(({ end }) => tokens.slice(end).every(({ text }) => text === '.'));
  const least = Math.min(...whole.map(({ doubt }) => doubt));
  return whole.filter(({ doubt }) => doubt === least).map(({ value }) => value);
}

function question(problem: Words, plans: Plan[] = [], understood = true): Reading {
  const inOrder = plans.toSorted((one, other) => Temporal.ZonedDateTime.compare(one.start, other.start));
  return { ok: false, problem, understood, candidates: inOrder.slice(0, MOST_CANDIDATES).map(candidateOf) };
}

/** Names the words around the longest stretch that did make sense. */
function notUnderstood(input: Input): Reading {
  const { source, tokens } = input;
  const [span] = findSpans(input).sort((one, other) => other.to - other.from - (one.to - one.from));
  if (!span) {
    const looksLikeOne = tokens.some((_, index) => isTimeLike(input, index));
    return looksLikeOne ? question(problems.notUnderstood(source)) : question(problems.noTime, [], false);
  }
  const rest = span.to < tokens.length ? source.slice(tokens[span.to]?.from) : source.slice(0, tokens[span.from]?.from);
  return question(problems.notUnderstood(rest || source));
}

function settingOf({ now, zone, on, title = '', allowPast = false }: WhenContext, { language }: Input): Setting {
  const zoned = (time: number) =>
    Temporal.Instant.fromEpochMilliseconds(Math.floor(time / 1000) * 1000).toZonedDateTimeISO(zone);
  const moved = on === undefined ? undefined : zoned(on);
  return { now: zoned(now), language, leaning: leaningOf(title, moved), on: moved?.toPlainDate(), allowPast };
}

function leaningOf(title: string, moved: Temporal.ZonedDateTime | undefined): Leaning {
  if (moved && moved.hour >= 16) return 'evening';
  if (moved && moved.hour >= 4 && moved.hour < 9) return 'morning';
  const words = tokenize(title.slice(0, LONGEST_PHRASE)).map(({ text }) => text);
  // Norwegian joins its words: "spillkveld", "julefrokost". Short cues would match by chance.
  const mentions = (cue: 'morningEvent' | 'eveningEvent') =>
    spellingsOf(({ cues }) => cues[cue]).some((name) =>
      words.some((word) => (name.length > 3 ? word.endsWith(name) : word === name)),
    );
  if (mentions('morningEvent')) return 'morning';
  return mentions('eveningEvent') ? 'evening' : undefined;
}

function whenOf({ start, end, allDay, series }: Plan, spec: Spec): When {
  const zone = start.timeZoneId;
  return {
    start: start.epochMilliseconds,
    ...(end && { end: end.epochMilliseconds }),
    allDay,
    zone,
    ...(series && { rrule: ruleOf(series, zone, allDay) }),
    said: {
      date: namesDay(spec.start) || spec.start.moment !== undefined || series !== undefined,
      time: !allDay || spec.allDay === true,
    },
  };
}
