import type { Budget } from '../base/budget';
import { range } from '../base/lists';
import { Random } from '../base/random';
import { literal } from '../circuit/gate';
import { type Finding, compileMiter } from './miter';
import type { Pairing } from './pairing';
import { Machine } from './simulate/machine';
import type { Program } from './simulate/program';

const SAMPLE_PATTERNS = 4096;

export class MiterSimulation {
  private readonly program: Program;
  private readonly fails: number;

  constructor(pairing: Pairing) {
    ({ program: this.program, fails: this.fails } = compileMiter(pairing));
  }

  /** Roughly the work of `exhaust`. */
  get exhaustiveTicks(): number {
    return (this.program.length * 2 ** this.program.inputs) / 1024 / 800;
  }

  /** Can refute, never prove. */
  sample(): Finding {
    const machine = new Machine(this.program, SAMPLE_PATTERNS);
    const random = new Random(1);
    for (let tried = 0; tried < SAMPLE_PATTERNS; tried += machine.patterns) {
      machine.loadRandom(random);
      const found = this.runBlock(machine);
      if (found) return found;
    }
    return 'unknown';
  }

  exhaust(budget: Budget): Finding {
    const rows = 2 ** this.program.inputs;
    const machine = new Machine(this.program, rows);
    for (let first = 0; first < rows; first += machine.patterns) {
      if (first > 0 && budget.expired) return 'unknown';
      machine.loadCounting(first);
      const found = this.runBlock(machine);
      if (found) return found;
      budget.spend(machine.ticks);
    }
    return 'none';
  }

  private runBlock(machine: Machine): number[] | undefined {
    machine.run();
    const pattern = machine.firstSet(this.fails);
    return pattern < 0
      ? undefined
      : range(this.program.inputs).map((variable) => machine.bit(literal(variable), pattern));
  }
}
