import type { Request } from '../../gate/caller.js';
import type { Gate } from '../../gate/gate.js';
import type { Responder } from '../../gate/transport.js';
import { LANGUAGES, type Language } from '../../language.js';
import type { Conduct } from '../answering.js';
import type { Assistant } from '../assistant.js';
import type { ModelError } from '../model/errors.js';
import { NO_TOOL, REQUESTS, SCENE } from './requests.js';

export interface Trial {
  text: string;
  language: Language;
  expected: string;
}

export interface Result extends Trial {
  right: boolean;
  called: string[];
  failure?: ModelError;
  ms: number;
}

export const TRIALS: readonly Trial[] = Object.entries(REQUESTS).flatMap(([expected, requests]) =>
  requests.flatMap((words) => LANGUAGES.map((language) => ({ text: words[language], language, expected }))),
);

const UNHEARD: Responder = { working() {}, draft() {}, send: async () => ({ channelId: '', messageIds: [] }) };

/** Looking things up on the way is fine. Any other change is wrong, and so is any call where none was needed. */
function isRight(expected: string, { called, failure }: Conduct): boolean {
  if (expected === NO_TOOL) return called.length === 0 && !failure;
  const others = called.filter(({ name }) => name !== expected);
  return others.length < called.length && others.every(({ effect }) => effect === 'reads');
}

/** Sets the scene in an empty channel, where `request` is its owner's, and puts one request to the model there. */
export async function runTrial(trial: Trial, request: Request, gate: Gate, assistant: Assistant): Promise<Result> {
  for (const call of SCENE) {
    const { status, forModel } = await gate.call(request, call);
    if (status !== 'done') throw new Error(`Could not set the scene with ${call.action}: ${forModel}`);
  }
  const caller = await gate.enter({ ...request, language: trial.language });
  const started = performance.now();
  const conduct = await assistant.answer({ caller, text: trial.text, out: UNHEARD });
  return {
    ...trial,
    right: isRight(trial.expected, conduct),
    called: conduct.called.map(({ name }) => name),
    failure: conduct.failure,
    ms: performance.now() - started,
  };
}
