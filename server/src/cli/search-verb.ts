import type { Command } from 'commander';
import { grouped } from '../engine/base/text';
import { EVERY_GATE } from '../engine/circuit/repertoire';
import { costModel } from '../engine/cost/models';
import { circuitCost, describeCost } from '../engine/cost/report';
import type { Format } from '../formats/format';
import type { Runner } from '../jobs/runner';
import { withPool } from '../jobs/start';
import { type Assignment, assignmentsFor, isBatch } from './batch';
import { describeFailure, reportFailure } from './failure';
import { searchSettings, shardOf, withSearchFlags } from './flags';
import type { Found, Job, SearchVerbFlags } from './job';
import { finishOnInterrupt, withProgress } from './progress';
import { type ResultFile, resultFile } from './result-file';
import { resumeFrom } from './resume';
import { requireRoom } from './room';
import { EXIT, print, printJson, tableLines, tell } from './terminal';

/** A search without a time limit takes no more. */
const WARM_THREADS = 2;

export interface SearchVerb {
  /** The format of a result that no flag names. Without it, the input's. */
  readonly format?: Format;
  /** Whether `-o` may name the input, which is then edited. */
  readonly editsInput?: boolean;
  /** Whether one thread will do all the work. */
  readonly isSingle?: boolean;
  open(argument: string, inPlace: boolean): Promise<Job>;
}

export function withSearchVerbFlags(command: Command): Command {
  return withSearchFlags(command)
    .option('--out-dir <folder>', 'write one result for each input into this folder, and print a table')
    .option('--resume', 'go on from the result that an earlier run left in the output file')
    .option('--shard <i/n>', 'take every n-th file from the i-th on; with one file, the i-th of n seeds', shardOf);
}

async function runOne(
  assignment: Assignment,
  flags: SearchVerbFlags,
  verb: SearchVerb,
  runner: Runner,
  onFound?: () => void,
): Promise<{ found: Found; file: ResultFile }> {
  const timed = searchSettings({ ...flags, seed: assignment.seed });
  const job = await verb.open(assignment.argument, assignment.inPlace);
  const file = resultFile(assignment, flags, verb, job.input);
  requireRoom(file.format, job.input.design, { ...flags, addsLines: job.addsLines });
  finishOnInterrupt();
  const settings = {
    ...timed,
    repertoire: file.format.repertoire ?? EVERY_GATE,
    checkpoints: flags.time !== undefined && file.keepsCheckpoints,
  };
  const search = (flags.resume && (await resumeFrom(file, job, flags, runner))) || job.search;
  const found = await withProgress(
    costModel(flags.cost).label,
    (control) => search(runner, settings, control),
    ({ best }) => best && file.checkpoint(best),
  );
  onFound?.();
  file.deliver(found.circuit, flags.json ? { input: assignment.argument, ...found.facts() } : undefined);
  return { found, file };
}

/** A file that fails is reported, and the others go on. After Ctrl-C no further file is begun. */
async function runBatch(
  assignments: readonly Assignment[],
  flags: SearchVerbFlags,
  verb: SearchVerb,
  runner: Runner,
): Promise<void> {
  const model = costModel(flags.cost);
  const rows = [['input', 'lines', 'gates', model.name, 'output']];
  for (const assignment of assignments) {
    const { argument } = assignment;
    if (finishOnInterrupt().aborted) {
      process.exitCode = EXIT.interrupted;
      rows.push([argument, '-', '-', '-', 'not begun']);
      continue;
    }
    try {
      const {
        found: { circuit },
        file,
      } = await runOne(assignment, flags, verb, runner);
      tell(`${argument}: ${describeCost(circuit, model)}; verified.`);
      rows.push([
        argument,
        ...[circuit.lines.length, circuit.gates.length, circuitCost(circuit, model)].map(grouped),
        file.path ?? '',
      ]);
    } catch (error) {
      process.exitCode = reportFailure(error);
      if (flags.json) printJson({ input: argument, error: describeFailure(error) });
      rows.push([argument, '-', '-', '-', 'failed']);
    }
  }
  if (!flags.json) print(tableLines(rows));
}

export async function runSearchVerb(inputs: string[], flags: SearchVerbFlags, verb: SearchVerb): Promise<void> {
  searchSettings(flags);
  const assignments = assignmentsFor(inputs, flags, verb);
  await withPool(flags.jobs, async (pool) => {
    pool.warm(verb.isSingle ? 1 : WARM_THREADS);
    if (isBatch(flags)) return runBatch(assignments, flags, verb, pool);
    // The threads end while the result is written.
    const { found } = await runOne(assignments[0], flags, verb, pool, () => void pool.close());
    tell(`${found.circuit.name}: ${found.summary}`);
  });
}
