import { formatForTarget, mappedAsWritten, writeMapped } from '../../files/mapped';
import { runMapping } from '../../jobs/searches';
import { describeMapping } from '../../jobs/summaries';
import { type Handler, findCircuit, formatBeside, shownText } from './command';
import { longer, reported } from './reports';

export const map: Handler<'map'> = async (argument, { session, runner, control }) => {
  const { to, maxControls, nearestNeighbor, measure, phase } = argument;
  const start = Date.now();
  const { view, declaration } = await findCircuit(session, argument);
  const { deadline, seed } = session.search(1, argument);
  const mapped = await runMapping(
    runner,
    declaration.design,
    { to, maxControls, nearestNeighbor, measure, phase, dontCares: session.settings.dontCares },
    control,
    { deadline, seed },
  );
  const format = formatForTarget(formatBeside(view, mapped.circuit.gates.length), { to, measure, phase });
  const variants = [phase && 'phase', measure && 'measured', nearestNeighbor && 'neighbors'].filter(
    (each) => typeof each === 'string',
  );
  const outcome = shownText(
    (warn) => writeMapped(mapped, format, warn),
    format,
    `Mapped ${declaration.name}: ${describeMapping(mappedAsWritten(mapped, format))}`,
    [declaration.name, to ?? 'mapped', ...variants],
  );
  const again = { ...argument, name: declaration.name };
  const actions =
    to === 'clifford-t' && !measure ? [longer(session, 'map', again, start, 'Search for fewer T gates')] : [];
  return reported(outcome, { title: `Mapped ${declaration.name}`, actions });
};
