import type { Caller } from '../gate/caller.js';
import type { Gate } from '../gate/gate.js';
import { type Outcome, told } from '../gate/outcome.js';
import { toolName } from '../registry/catalog.js';
import { allows } from '../registry/permitted.js';
import { skillPartOf } from '../sdk/action.js';
import type { Action } from '../sdk/types.js';
import type { ToolCall } from './model/types.js';
import { MORE_TOOLS, usableTools } from './tools.js';

const MAX_CALLS = 20;
const TOO_MANY = {
  en: `I do at most ${MAX_CALLS} things for one message, so the rest was not done.`,
  nb: `Jeg gjør høyst ${MAX_CALLS} ting per melding, så resten ble ikke gjort.`,
};

interface Made {
  action: Action;
  outcome: Outcome;
}

/** Bad input that the model can mend itself. With choices to press, it is a question for the asker. */
const isMendable = ({ outcome }: Made) => outcome.status === 'invalid' && !outcome.reply.buttons?.length;

/** What the model may retell in its own words. All else the bot shows itself. */
const isPlainRead = ({ action, outcome: { status, reply } }: Made) =>
  status === 'done' &&
  action.effect === 'reads' &&
  !action.personal &&
  !reply.files?.length &&
  reply.privacy !== 'required';

const isShown = (made: Made) => !isPlainRead(made) && !isMendable(made);

const skillOf = ({ name }: Action) => skillPartOf(name);

/** A read that failed is of no interest once the model has found another way within the same skill. */
const supersedes = (later: Action, failed: Action) => failed.effect === 'reads' && skillOf(failed) === skillOf(later);

const sorted = (_: string, value: unknown) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

function unreadable({ summary }: Action, { language }: Caller): Outcome {
  const text = {
    en: `Not done, because the model's call was garbled: ${summary.en}.`,
    nb: `Ikke gjort, fordi kallet fra modellen var uleselig: ${summary.nb}.`,
  }[language];
  return { ...told('invalid', text), forModel: 'The arguments were not a whole JSON object.' };
}

/** Takes the calls of one message to the gate, and sorts out which outcomes the asker must see. */
export class ToolRunner {
  readonly opened = new Set<string>();
  readonly called = new Set<Action>();
  /** The latest read, to show if the model never puts it in words. */
  lastRead: Outcome | undefined;
  #unmended: Made[] = [];
  /** Calls that must not happen twice, by their name and input. */
  readonly #settled = new Map<string, Outcome>();
  #callsLeft = MAX_CALLS;

  constructor(private readonly gate: Gate) {}

  /** Calls that ended in a problem and were not tried again. The model may well claim that they worked. */
  get unmended(): Outcome[] {
    return this.#unmended.map(({ outcome }) => outcome);
  }

  /** Runs the calls of one answer in order, and gives a result for each. */
  async run(calls: readonly ToolCall[], caller: Caller): Promise<{ results: string[]; toShow: Outcome[] }> {
    const results: string[] = [];
    const made: Made[] = [];
    for (const call of calls) results.push(await this.#resultOf(call, caller, made));
    for (const { action } of made) {
      const retried = this.#unmended.find((earlier) => earlier.action === action);
      this.#unmended = this.#unmended.filter((earlier) => earlier !== retried && !supersedes(action, earlier.action));
    }
    this.#unmended.push(...made.filter(isMendable));
    this.lastRead = made.findLast(isPlainRead)?.outcome ?? this.lastRead;
    return { results, toShow: made.filter(isShown).map(({ outcome }) => outcome) };
  }

  async #resultOf({ name, input }: ToolCall, caller: Caller, made: Made[]): Promise<string> {
    if (name === MORE_TOOLS) return this.#open(String(input?.skill), caller);
    const action = caller.catalog.tool(name);
    if (!action) return `There is no tool called ${name}.`;
    this.called.add(action);
    const key = JSON.stringify([action.name, input], sorted);
    const earlier = this.#settled.get(key);
    if (earlier) return `You made this call already, and it is not repeated. ${earlier.forModel}`;
    if (this.#callsLeft-- <= 0) {
      if (this.#callsLeft === -1) made.push({ action, outcome: told('refused', TOO_MANY[caller.language]) });
      return TOO_MANY.en;
    }

    // Who and where are the transport's. The message is already noted as handled, so the call carries no id.
    const request = { ...caller.request, id: undefined, via: 'model' as const };
    const outcome =
      !input && allows(caller, action.name)
        ? unreadable(action, caller)
        : await this.gate.call(request, { action: action.name, input });
    const call = { action, outcome };
    made.push(call);
    this.#settle(key, call);
    if (outcome.status !== 'invalid') return outcome.forModel;
    if (!isMendable(call)) return `Not done. The person has been asked to choose; do not guess. ${outcome.forModel}`;
    // The model may have guessed at a tool that it has not seen.
    this.opened.add(action.name);
    return `Not done. ${outcome.forModel}`;
  }

  #settle(key: string, call: Made): void {
    if (call.outcome.status === 'done' && call.action.effect !== 'reads') {
      // Input that was bad may be good after a change.
      for (const [earlier, { status }] of this.#settled) if (status === 'invalid') this.#settled.delete(earlier);
    }
    if (!isPlainRead(call)) this.#settled.set(key, call.outcome);
  }

  #open(name: string, caller: Caller): string {
    const skill = caller.catalog.skill(name);
    const tools = skill ? usableTools(caller, skill) : [];
    if (!skill || tools.length === 0) return 'The asker has no such skill here.';
    this.opened.add(skill.name);
    return [`You can now call: ${tools.map(toolName).join(', ')}.`, skill.guidance].filter(Boolean).join('\n');
  }
}
