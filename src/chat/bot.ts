import type { Core } from '../actions/core.js';
import type { Gate } from '../actions/gate.js';
import type { Switchboard } from '../actions/switchboard.js';
import type { Chat } from './chat.js';

/** A running bot, as a transport sees it. */
export interface Bot {
  core: Core;
  gate: Gate;
  chat: Chat;
  switchboard: Switchboard;
  /** Resolves once every request is answered and nothing is due. */
  idle(): Promise<void>;
}
