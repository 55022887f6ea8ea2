import { range } from '../../base/lists';
import { type Gate, fredkin, keyOf, literal, toffoli } from '../../circuit/gate';
import { type GateLibrary, allows } from '../../circuit/library';

function controlSets(lines: readonly number[]): number[][] {
  return lines.reduce<number[][]>(
    (sets, line) => sets.flatMap((set) => [set, [...set, literal(line)], [...set, literal(line, false)]]),
    [[]],
  );
}

/** Every classical gate of a library on a few lines, those with fewer controls first. */
export function allGates(width: number, library: GateLibrary): Gate[] {
  const lines = range(width);
  const without = (...used: number[]): number[] => lines.filter((line) => !used.includes(line));
  const toffolis = lines.flatMap((target) => controlSets(without(target)).map((controls) => toffoli(controls, target)));
  const fredkins = lines.flatMap((a) =>
    lines.slice(a + 1).flatMap((b) => controlSets(without(a, b)).map((controls) => fredkin(controls, a, b))),
  );
  const peres = toffolis
    .filter((gate) => gate.controls.length === 2)
    .flatMap(({ controls, targets }) =>
      [controls, controls.toReversed()].flatMap((ordered) =>
        (['peres', 'inversePeres'] as const).map((kind): Gate => ({ kind, controls: ordered, targets })),
      ),
    );
  return [...toffolis, ...fredkins, ...peres]
    .filter((gate) => allows(library, gate))
    .map((gate) => ({ gate, key: keyOf(gate) }))
    .sort((a, b) => a.gate.controls.length - b.gate.controls.length || (a.key < b.key ? -1 : 1))
    .map(({ gate }) => gate);
}
