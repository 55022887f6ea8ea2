import { CancelledError } from './errors';

type Clock = () => number;

/**
 * How much a search may do: wall-clock time, or a fixed amount of work so that a seed gives the same
 * result on every machine. Work is counted in ticks, each about a microsecond of a current processor.
 */
export class Budget {
  private readonly start: number;

  private constructor(
    private readonly ticks: number,
    private readonly now: Clock,
    readonly spend: (ticks: number) => void,
    readonly stopped: () => boolean,
    readonly timed: boolean,
  ) {
    this.start = now();
  }

  static ofWork(ticks: number, stopped: () => boolean = () => false): Budget {
    let spent = 0;
    const spend = (more: number): void => {
      spent += more;
    };
    return new Budget(ticks, () => spent, spend, stopped, false);
  }

  static ofSeconds(seconds: number, stopped: () => boolean = () => false): Budget {
    return new Budget(
      seconds * 1e6,
      () => performance.now() * 1e3,
      () => undefined,
      stopped,
      true,
    );
  }

  static unlimited(stopped?: () => boolean): Budget {
    return Budget.ofWork(Infinity, stopped);
  }

  get spent(): number {
    return this.now() - this.start;
  }

  get remaining(): number {
    return this.stopped() ? 0 : Math.max(0, this.ticks - this.spent);
  }

  get expired(): boolean {
    return this.remaining === 0;
  }

  /** For work that comes to an end by itself: it heeds the user and the clock, but no fixed allowance. */
  get interrupted(): boolean {
    return this.timed ? this.expired : this.stopped();
  }

  /** From 0 at the start to 1 at the end. */
  get used(): number {
    return this.expired ? 1 : this.spent / this.ticks;
  }

  /** A share of what remains. What the part spends is spent here too. */
  part(share: number): Budget {
    return this.atMost(this.remaining * share);
  }

  atMost(ticks: number): Budget {
    return new Budget(Math.min(ticks, this.remaining), this.now, this.spend, this.stopped, this.timed);
  }

  /** So much work, however long it takes on this machine, within what remains. */
  counting(ticks: number): Budget {
    return this.timed ? Budget.ofWork(ticks, () => this.expired) : this.atMost(ticks);
  }

  /** The same, for work that counts so many times too much. */
  discounted(factor: number): Budget {
    return new Budget(this.remaining, this.now, (ticks) => this.spend(ticks / factor), this.stopped, this.timed);
  }

  /** So many ticks from now, however few remain. They are spent here too. */
  further(ticks: number): Budget {
    return new Budget(ticks, this.now, this.spend, this.stopped, this.timed);
  }

  /** For work that has no partial result: it ignores the allowance, and ends only when the user stops it. */
  throwIfStopped(): void {
    if (this.stopped()) throw new CancelledError();
  }
}

/** For a step that only adds to what has been found: nothing, if the user stopped it. */
export function unlessStopped<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof CancelledError) return undefined;
    throw error;
  }
}

/** The results up to the one that the user stopped. Without a first one there is nothing to keep. */
export function untilStopped<Item, Result>(items: readonly Item[], step: (item: Item, at: number) => Result): Result[] {
  const results: Result[] = [];
  const finished = unlessStopped(() => items.every((item, at) => results.push(step(item, at))));
  if (!finished && results.length === 0) throw new CancelledError();
  return results;
}
