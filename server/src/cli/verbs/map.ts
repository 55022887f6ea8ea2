import type { Command } from 'commander';
import { InputError } from '../../engine/base/errors';
import type { MapOptions, Mapped } from '../../engine/strategy/map/map';
import { MAPPING_TARGETS } from '../../engine/strategy/map/targets';
import { formatForTarget, mappedAsWritten, requireHoldsTarget, writeMapped } from '../../files/mapped';
import { qasm3 } from '../../formats/qasm';
import { type Runner, inlineRunner } from '../../jobs/runner';
import { runMapping } from '../../jobs/searches';
import { withPool } from '../../jobs/start';
import { describeMapping, mappedFacts } from '../../jobs/summaries';
import {
  type SearchFlags,
  helpSection,
  namesOf,
  searchSettings,
  wholeNumber,
  withOutputFlags,
  withRegistersFlag,
  withSeedFlags,
  withTimeFlag,
} from '../flags';
import { openCircuit } from '../input';
import { deliver, destinationOf, noteOnce } from '../output';
import { requireRoom } from '../room';
import { tell } from '../terminal';

async function run(argument: string, flags: SearchFlags & MapOptions): Promise<void> {
  const { to, maxControls, nearestNeighbor, freeOrder, lines, dontCares, booleanControls, measure, phase } = flags;
  const settings = searchSettings(flags);
  if (to === undefined && maxControls === undefined && !nearestNeighbor)
    throw new InputError(`Say what to map to: --to ${namesOf(MAPPING_TARGETS)}; or --max-controls.`);
  if (flags.registers && nearestNeighbor)
    throw new InputError('--registers would reorder the row of --nearest-neighbor. Give one of them.');
  const { design, file } = await openCircuit(argument, flags);
  const { path, format } = destinationOf(
    flags,
    formatForTarget(flags.registers && !file.format.registers ? qasm3 : file.format, flags),
    'circuit',
    file.path,
  );
  requireHoldsTarget(format, flags);
  if (!format.holds.includes('circuit')) requireRoom(format, design);
  const options = { to, maxControls, nearestNeighbor, freeOrder, lines, dontCares, booleanControls, measure, phase };
  const mapOn = (runner: Runner): Promise<Mapped> => runMapping(runner, design, options, {}, settings);
  const mapped = await (flags.time === undefined ? mapOn(inlineRunner) : withPool(flags.jobs, mapOn));
  const written = mappedAsWritten(mapped, format);
  deliver(writeMapped(mapped, format, noteOnce()), path, flags.json ? mappedFacts(written) : undefined);
  tell(`${design.name}: ${describeMapping(written)}`);
}

export function map(program: Command): void {
  const command = withRegistersFlag(withOutputFlags(program.command('map')));
  withSeedFlags(
    withTimeFlag(
      command,
      'search this long, in clifford-t for fewer T gates; without it, the proof gets a fixed amount of work',
    ),
  )
    .description('Take a circuit to the gates that hardware runs')
    .argument('<circuit>')
    .option('--to <target>', 'one of the targets below')
    .option('--max-controls <k>', 'decompose gates with more controls; alone, or with --to nct', wholeNumber(0))
    .option('--measure', 'return helpers to 0 by measurement, which saves their Toffoli gates; 4 T gates for each AND')
    .option('--phase', 'write a one-output oracle as the phase (−1)^f(x), with no output line')
    .option('--nearest-neighbor', 'add swaps so that every gate acts on neighboring lines')
    .option('--free-order', 'with that, let the lines start and end in any order, and report both')
    .option(
      '--lines <n>',
      'the most lines that the result may have; one more than the input allows a helper',
      wholeNumber(1),
    )
    .option('--dont-cares', 'use every constant line as a clean helper while it is 0')
    .option('--boolean-controls', 'for ncv: never read a line between 0 and 1, at the price of more gates')
    .addHelpText('after', helpSection('Targets', MAPPING_TARGETS))
    .action(run);
}
