export interface QueueLimits {
  /** Jobs that run at once. */
  running: number;
  waiting: number;
}

/** Whose job it is. A group is a server, or all DMs together. */
export interface Claimant {
  group: string;
  person: string;
  /** It carries on work that was let in before, so it goes first and is never turned away. */
  underWay?: boolean;
}

interface Job extends Claimant {
  start(): void;
}

const RUNNING_PER_PERSON = 2;
const WAITING_PER_PERSON = 20;

export class QueueFull extends Error {
  override name = 'QueueFull';
}

/** A bounded queue in which servers take turns, and so do the people within each. */
export class FairQueue {
  readonly #running = new Set<Job>();
  #waiting: Job[] = [];

  constructor(private readonly limits: QueueLimits) {}

  get depth(): QueueLimits {
    return { running: this.#running.size, waiting: this.#waiting.length };
  }

  /** Runs `work` when its turn comes. Throws `QueueFull` at once if there is no room to wait. */
  async run<T>(claimant: Claimant, work: () => Promise<T>): Promise<T> {
    if (!claimant.underWay && !this.#hasRoomFor(claimant)) throw new QueueFull();
    const job = { ...claimant, start() {} };
    await new Promise<void>((start) => {
      job.start = start;
      if (job.underWay) this.#waiting.unshift(job);
      else this.#waiting.push(job);
      this.#startNext();
    });
    try {
      return await work();
    } finally {
      this.#running.delete(job);
      this.#sendToBack(job);
      this.#startNext();
    }
  }

  // One server may fill only half of the queue, so that it cannot shut the others out.
  #hasRoomFor({ group, person }: Claimant): boolean {
    return (
      this.#waiting.length < this.limits.waiting &&
      this.#waiting.filter((job) => job.group === group).length < this.limits.waiting / 2 &&
      this.#waiting.filter((job) => job.person === person).length < WAITING_PER_PERSON
    );
  }

  #startNext(): void {
    if (this.#running.size >= this.limits.running) return;
    const running = [...this.#running];
    const next = this.#waiting.find(
      ({ person }) => running.filter((job) => job.person === person).length < RUNNING_PER_PERSON,
    );
    if (!next) return;
    this.#waiting = this.#waiting.filter((job) => job !== next);
    this.#running.add(next);
    next.start();
  }

  #sendToBack({ group, person }: Claimant): void {
    const lateness = (job: Job) => (job.group === group ? 1 + Number(job.person === person) : 0);
    this.#waiting.sort((a, b) => lateness(a) - lateness(b));
  }
}
