import { type Command, Option } from 'commander';
import { costReport } from '../../engine/cost/report';
import { withRolesAsDontCares } from '../../engine/proof/simulate/roles';
import { METHODS, methodNamed } from '../../engine/strategy/synthesize/methods';
import { type SynthesisOptions, lineOptions } from '../../engine/synthesis/draft';
import { TRANSLATION_SETS } from '../../engine/synthesis/translations';
import { asFunction } from '../../formats/writing';
import { DEFAULT_SEED } from '../../jobs/context';
import { runSynthesis } from '../../jobs/searches';
import { describeSynthesis } from '../../jobs/summaries';
import { rev } from '../../language/format';
import { helpSection, wholeNumber, withRegistersFlag } from '../flags';
import { openInput } from '../input';
import type { Job, SearchVerbFlags } from '../job';
import { runSearchVerb, withSearchVerbFlags } from '../search-verb';

async function run(
  inputs: string[],
  flags: SearchVerbFlags & Omit<SynthesisOptions, 'lines'> & { lines?: number | 'auto' },
): Promise<void> {
  const { method, lines, keepInputs, allowGarbage, optimize, translations, permuteOutputs, ties, maskCheck } = flags;
  methodNamed(method);
  const open = async (argument: string): Promise<Job> => {
    const input = await openInput(argument, flags, 'function');
    const given = asFunction(input.design, () => undefined);
    const fn = flags.dontCares ? withRolesAsDontCares(given) : given;
    return {
      input: { ...input, design: fn },
      dontCares: true,
      keepInputs,
      addsLines: keepInputs || methodNamed(method).addsLines,
      async search(runner, settings, control) {
        const result = await runSynthesis(
          runner,
          fn,
          {
            method,
            ...lineOptions(lines),
            keepInputs,
            allowGarbage,
            optimize,
            translations,
            permuteOutputs,
            ties,
            maskCheck,
          },
          settings,
          control,
        );
        const { circuit, minimality, withOneMoreLine } = result;
        const facts = (): object => ({
          ...costReport(circuit),
          method: result.method,
          seed: settings.seed ?? DEFAULT_SEED,
          minimal: minimality?.proved ?? false,
          minimality,
          withOneMoreLine,
          proof: result.proof,
          trades: result.trades,
        });
        return { circuit, summary: describeSynthesis(result, settings), facts };
      },
    };
  };
  await runSearchVerb(inputs, flags, { format: rev, isSingle: optimize === false, open });
}

export function synth(program: Command): void {
  withRegistersFlag(withSearchVerbFlags(program.command('synth')))
    .description('Make a circuit for a function')
    .argument('<function...>')
    .option('--method <method>', 'one of the methods below (default auto)')
    .option(
      '--lines <n>',
      'the most lines that the circuit may have, or auto to add helpers while they pay (default: the fewest)',
      (text) => (text === 'auto' ? text : wholeNumber(1)(text)),
    )
    .option('--keep-inputs', 'make an oracle: inputs restored, each output on a zeroed line of its own')
    .option('--allow-garbage', 'added lines need not return to 0')
    .option('--dont-cares', "take the constants and garbage of a .spec file or a circuit as don't-cares")
    .option('--no-optimize', 'give the circuit as the method made it')
    .addOption(
      new Option(
        '--translations <which>',
        'also try the inverse, and lines negated and reordered (default none)',
      ).choices(TRANSLATION_SETS),
    )
    .option('--permute-outputs', "let a permutation's outputs end on its lines in any order")
    .addOption(
      new Option(
        '--ties <rule>',
        'between equally cheap rows, for bidirectional and multidirectional (default reed-muller)',
      ).choices(['first', 'reed-muller']),
    )
    .addOption(
      new Option('--mask-check <check>', 'for the method fredkin (default exhaustive)').choices([
        'simple',
        'exhaustive',
      ]),
    )
    .addHelpText('after', helpSection('Methods', METHODS))
    .action(run);
}
