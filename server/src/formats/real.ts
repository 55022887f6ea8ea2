import { withGates } from '../engine/circuit/circuit';
import { negativesOf, withoutPeres } from '../engine/circuit/gate';
import { EVERY_GATE } from '../engine/circuit/repertoire';
import { conditionComment } from './condition';
import type { Format } from './format';
import { hasNegativePivot, realSpeller } from './revlib/gates';
import { revlibNames, writeHeader } from './revlib/header';
import { readReal } from './revlib/read-real';
import { figuresComment } from './revlib/stated-cost';
import { requireCircuit, warnOfPeres, warnOfProgram } from './writing';

export const real: Format = {
  name: 'real',
  summary: 'RevLib circuits, versions 1.0 and 2.0',
  endings: ['.real'],
  holds: ['circuit'],
  language: 'revlib-real',
  recognizes: /^[ \t]*\.(numvars|variables)\s/im,
  holdsV: true,
  repertoire: { ...EVERY_GATE, peres: 'positive' },
  read: readReal,
  *write(design, warn) {
    let circuit = requireCircuit(design, '.real');
    if (circuit.gates.someShape(hasNegativePivot)) {
      warnOfPeres(circuit, warn);
      circuit = withGates(
        circuit,
        circuit.gates.toArray().flatMap((gate) => (hasNegativePivot(gate) ? withoutPeres(gate) : gate)),
      );
    }
    warnOfProgram(circuit, warn);
    const names = revlibNames(circuit.lines, warn);
    yield figuresComment(circuit);
    yield* conditionComment('#', circuit, names, warn);
    yield* writeHeader(
      circuit.lines,
      names,
      circuit.buses ?? [],
      circuit.gates.someShape((gate) => negativesOf(gate) > 0),
      warn,
    );
    yield '.begin';
    const spell = realSpeller(circuit.gates, names);
    for (let at = 0; at < circuit.gates.length; at++) yield spell(at);
    yield '.end';
  },
};
