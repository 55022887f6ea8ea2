import { InputError } from '../../engine/base/errors';
import { counted, grouped } from '../../engine/base/text';
import { circuitCost } from '../../engine/cost/report';
import type { Synthesis } from '../../engine/strategy/synthesize/synthesize';
import { runSynthesis } from '../../jobs/searches';
import { describeSynthesis } from '../../jobs/summaries';
import type { Commands, Outcome } from '../protocol';
import type { Action, Candidate } from '../protocol/report';
import type { Session } from '../session';
import { linesAskedFor } from '../wording';
import { type Handler, formatBeside } from './command';
import { deliver, findWanted } from './deliver';
import { figures, longer, reported } from './reports';

type Argument = Commands['synthesize'];

const synthesis = (title: string, argument: Argument): Action => ({ title, command: 'synthesize', argument });

/** A refusal that names what would do comes with a button for that. */
function refusal(error: unknown, argument: Argument): Outcome {
  if (!(error instanceof InputError)) throw error;
  const lines = linesAskedFor(error.message);
  const alternatives = [
    ...(lines === undefined ? [] : [{ title: `Use ${counted(lines, 'line')}`, argument: { ...argument, lines } }]),
    ...(!argument.keepInputs && error.message.includes('--keep-inputs')
      ? [{ title: 'Synthesize as an oracle', argument: { ...argument, keepInputs: true } }]
      : []),
  ];
  if (alternatives.length === 0) throw error;
  const actions = alternatives.map((each) => synthesis(each.title, each.argument));
  return { severity: 'error', message: error.message, alternatives, report: { actions } };
}

function followUps(
  session: Session,
  { circuit, method, minimality }: Synthesis,
  again: Argument,
  cost: number,
  start: number,
): Action[] {
  const { uri, name, replaces, keepInputs } = again;
  const target = { uri, name, replaces, keepInputs };
  const spendsInputs = !keepInputs && circuit.lines.some(({ garbage }) => garbage);
  const mayPermute = method === 'linear' && !keepInputs && !spendsInputs && !again.permuteOutputs;
  return [
    ...(replaces === undefined
      ? []
      : [{ title: 'Diagram', command: 'showDiagram', argument: { uri, name: replaces } }]),
    ...(minimality?.proved ? [] : [longer(session, 'synthesize', { ...again, beat: cost } as Argument, start)]),
    ...(spendsInputs ? [synthesis('As an oracle', { ...target, keepInputs: true })] : []),
    ...(mayPermute ? [synthesis('Outputs in any order', { ...target, permuteOutputs: true })] : []),
    { title: 'Compare methods', command: 'compareMethods', argument: target },
    { title: 'Lines against cost', command: 'compareLines', argument: target },
  ];
}

export const synthesize: Handler<'synthesize'> = async ({ beat, ...argument }, { session, runner, control }) => {
  const { method, keepInputs, lines, permuteOutputs, replaces } = argument;
  const { model } = session;
  const start = Date.now();
  const wanted = await findWanted(session, argument);
  const { fn, view, declaration } = wanted;
  const settings = { ...session.search(1, argument), repertoire: formatBeside(view, 0).repertoire };
  const asked = { ...argument, name: declaration.name };
  let result: Synthesis;
  try {
    result = await runSynthesis(runner, fn, { method, keepInputs, lines, permuteOutputs }, settings, control);
  } catch (error) {
    return refusal(error, asked);
  }
  const { circuit, proof, trades = [] } = result;
  const cost = Number(circuitCost(circuit, model));
  if (beat !== undefined && cost >= beat) {
    const message = `The ${model.label} stays at ${grouped(beat)}: this search reached ${grouped(cost)}.`;
    const report = { title: 'No cheaper circuit', actions: followUps(session, result, asked, beat, start) };
    return { severity: 'info', message, report };
  }
  const before = view.circuits.find(({ name }) => name === replaces)?.design;
  const message = `Synthesized ${fn.name}: ${describeSynthesis(result, settings)}`;
  const { outcome, name } = await deliver(session, wanted, circuit, message, replaces);
  const again = { ...asked, replaces: name };
  const alternatives = trades.map((trade) => ({
    title: `${counted(trade.lines, 'line')}: cost ${grouped(trade.cost)}`,
    argument: { ...again, lines: trade.lines },
  }));
  const candidates: Candidate[] = [
    { label: 'this result', lines: circuit.lines.length, gates: circuit.gates.length, cost },
    ...trades.map((trade, at) => ({ ...trade, label: 'estimate', take: synthesis('Take', alternatives[at].argument) })),
  ];
  return reported(trades.length > 0 ? { ...outcome, alternatives } : outcome, {
    title: `Synthesized ${fn.name}`,
    ...figures(session, proof, circuit, before),
    ...(trades.length > 0 && { candidates, plotted: true, costLabel: model.label }),
    actions: followUps(session, result, again, cost, start),
  });
};
