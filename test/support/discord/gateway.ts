import { randomUUID } from 'node:crypto';
import { WebSocketServer } from 'ws';
import { BOT } from '../cast.js';
import { until } from '../until.js';
import type { DiscordStandIn } from './stand-in.js';

const OP = { dispatch: 0, heartbeat: 1, identify: 2, resume: 6, invalidSession: 9, hello: 10, heartbeatAck: 11 };
const INTENT = {
  members: 1 << 1,
  presences: 1 << 8,
  serverMessages: 1 << 9,
  directMessages: 1 << 12,
  content: 1 << 15,
};
/** How many events a session keeps for a resume. */
const BACKLOG = 2000;

const transmit = (socket, frame) => socket.readyState === socket.OPEN && socket.send(JSON.stringify(frame));

class Session {
  id = randomUUID();
  sequence = 0;
  backlog = [];

  constructor(
    public socket,
    public intents: number,
    public shard: [number, number],
  ) {}

  get connected() {
    return this.socket.readyState === this.socket.OPEN;
  }

  carries(serverId) {
    const [index, count] = this.shard;
    return (serverId ? Number((BigInt(serverId) >> 22n) % BigInt(count)) : 0) === index;
  }

  emit(event, data) {
    const frame = structuredClone({ op: OP.dispatch, s: ++this.sequence, t: event, d: data });
    if (this.backlog.push(frame) > BACKLOG) this.backlog.shift();
    transmit(this.socket, frame);
  }
}

export class Gateway {
  /** The payload of every identify so far. */
  identifies = [];
  resumes = 0;
  /** When set, every identify and resume is answered with this close code. */
  refuseWith?: number;
  #sessions = new Set<Session>();
  #server: WebSocketServer;

  constructor(
    private discord: DiscordStandIn,
    httpServer,
  ) {
    this.#server = new WebSocketServer({ server: httpServer });
    this.#server.on('connection', (socket) => {
      socket.on('error', () => socket.terminate());
      socket.on('message', (bytes) => this.#receive(socket, JSON.parse(String(bytes))));
      // A clean goodbye ends the session. After any other close it can be resumed.
      socket.on('close', (code) => code === 1000 && this.#forget((session) => session.socket === socket));
      transmit(socket, { op: OP.hello, d: { heartbeat_interval: 45_000 } });
    });
  }

  get url() {
    return this.discord.origin.replace('http', 'ws');
  }

  emit(event, data, serverId = data.guild_id) {
    for (const session of this.#sessions) if (session.carries(serverId)) session.emit(event, data);
  }

  emitMessage(message) {
    const needed = message.guild_id ? INTENT.serverMessages : INTENT.directMessages;
    if (!this.discord.world.sees(BOT, message.channel_id)) return;
    for (const session of this.#sessions) {
      if (!session.carries(message.guild_id) || !(session.intents & needed)) continue;
      session.emit('MESSAGE_CREATE', this.discord.messages.asSeenByBot(message, session.intents & INTENT.content));
    }
  }

  /** Resolves once the bot has read all that was emitted so far: a pong cannot overtake the frames before it. */
  async delivered() {
    const read = async (session) => {
      while (this.#sessions.has(session)) {
        await until(() => session.connected || !this.#sessions.has(session), 'the bot to resume');
        if (await pong(session.socket)) return;
      }
    };
    await Promise.all([...this.#sessions].map(read));
  }

  /** Cuts every connection: with a close code, or without a word. */
  drop(code?: number) {
    for (const socket of this.#server.clients) code ? socket.close(code) : socket.terminate();
  }

  /** Makes the sessions that have lost their connection impossible to resume. */
  expireSessions() {
    this.#forget((session) => !session.connected);
  }

  #forget(matches) {
    for (const session of this.#sessions) if (matches(session)) this.#sessions.delete(session);
  }

  #receive(socket, { op, d }) {
    if (op === OP.heartbeat) return transmit(socket, { op: OP.heartbeatAck });
    if (op === OP.identify) this.identifies.push(d);
    if (this.refuseWith) return socket.close(this.refuseWith);
    if (d.token !== this.discord.token) return socket.close(4004);
    if (op === OP.identify) return this.#open(socket, d);
    if (op === OP.resume) return this.#resume(socket, d);
    socket.close(4001);
  }

  #open(socket, { intents, shard = [0, 1] }) {
    const { application, world } = this.discord;
    const forbidden = INTENT.members | INTENT.presences | (application.messageContent ? 0 : INTENT.content);
    if (intents & forbidden) return socket.close(4014);
    if (shard[0] >= shard[1]) return socket.close(4010);
    this.#forget((old) => !old.connected && old.shard[0] === shard[0]);
    const session = new Session(socket, intents, shard);
    this.#sessions.add(session);
    const carried = world.serversOf(BOT).filter(({ id }) => session.carries(id));
    session.emit('READY', {
      v: 10,
      session_id: session.id,
      resume_gateway_url: this.url,
      shard,
      user: world.users.get(BOT),
      application: { id: BOT, flags: this.discord.applicationFlags },
      guilds: carried.map(({ id }) => ({ id, unavailable: true })),
    });
    for (const { id } of carried) session.emit('GUILD_CREATE', this.discord.serverSnapshot(id));
  }

  #resume(socket, { session_id, seq }) {
    const session = [...this.#sessions].find(({ id }) => id === session_id);
    if (!session) return transmit(socket, { op: OP.invalidSession, d: false });
    this.resumes++;
    session.socket = socket;
    for (const frame of session.backlog) if (frame.s > seq) transmit(socket, frame);
    session.emit('RESUMED', {});
  }
}

let pings = 0;

function pong(socket) {
  const mark = String(++pings);
  return new Promise((resolve) => {
    const settle = (answered) => {
      socket.off('pong', onPong).off('close', onClose);
      resolve(answered);
    };
    const onPong = (echo) => String(echo) === mark && settle(true);
    const onClose = () => settle(false);
    if (socket.readyState !== socket.OPEN) return resolve(false);
    socket.setMaxListeners(0).on('pong', onPong).on('close', onClose).ping(mark);
  });
}
