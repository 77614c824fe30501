import type { Core } from '../gate/core.js';
import type { Gate } from '../gate/gate.js';
import type { Transports } from '../runtime/transports.js';
import type { Chat } from './chat.js';

/** A running bot, as a transport sees it. */
export interface Bot {
  core: Core;
  gate: Gate;
  chat: Chat;
  transports: Transports;
  /** Resolves once every request is answered and nothing is due. */
  idle(): Promise<void>;
}
