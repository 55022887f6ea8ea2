import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../server/src/engine/base/budget';
import { InputError } from '../../../server/src/engine/base/errors';
import { COST_MODELS, costModel } from '../../../server/src/engine/cost/models';
import { circuitCost } from '../../../server/src/engine/cost/report';
import { makeSearch } from '../../../server/src/engine/cost/search';
import { mapCircuit } from '../../../server/src/engine/strategy/map/map';
import { compareQuantum } from '../../../server/src/engine/strategy/quantum/compare';
import { readText } from '../../../server/src/files/disk';
import { FORMATS, formatNamed } from '../../../server/src/files/formats';
import { hasErrors } from '../../../server/src/formats/source';
import { verdictOf } from '../../support/circuits';
import {
  SHARED,
  THOROUGH,
  corpus,
  designAt,
  designOf,
  filesBelow,
  hasCorpus,
  open,
  written,
} from '../../support/files';

const REFUSED = {
  'openqasm_adder.qasm': /'uint' is outside the subset/,
  'qcec_alternative_3_17_13.real': /'h1' is not a classical/,
  'qcec_erroneous_3_17_13.real': /'h1' is not a classical/,
  'qdfa_t2.spec': /\.variables is missing/,
  'student_3_17_out.real': /both a target and a control/,
  'student_real_file.real': /'t1' says 1/,
};

describe.skipIf(!hasCorpus)('the public corpus', () => {
  test(
    'each file opens and survives each format that can hold it, or is refused for a true reason',
    { timeout: 3_600_000 },
    async () => {
      for (const path of filesBelow(corpus()).filter((file) => !/\.(tsv|md)$/.test(file))) {
        const text = readText(path);
        const file = await open(text, path);
        expect(hasErrors(file), path).toBe(basename(path) in REFUSED);
        if (hasErrors(file))
          expect(file.problems.find(({ severity }) => severity === 'error').message).toMatch(REFUSED[basename(path)]);
        if (file.format.netlist) continue;
        if (hasErrors(file) || (!THOROUGH && text.length > 700) || file.declarations.length === 0) continue;
        const { design } = file.declarations[0];
        // A short matrix is a long table.
        if (file.format.linearOnly && !THOROUGH) continue;
        for (const format of FORMATS.filter(
          ({ read, name, holds, netlist }) => (read || name === 'rev') && !netlist && holds.includes(design.kind),
        )) {
          let copy;
          try {
            copy = written(design, format.name).text;
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
            continue;
          }
          expect(
            verdictOf(await designOf(copy, `x${format.endings[0]}`), design, { match: 'position' }),
            `${path} as ${format.name}`,
          ).toBe('proved');
        }
      }
    },
  );

  test('costs agree with the outside referee', async () => {
    const referee = await import(join(SHARED, 'tools/referee.mjs'));
    for (const path of filesBelow(corpus('revlib/circuits'))) {
      const circuit = await designAt(path);
      const { lines, ...expected } = referee.costs(referee.readReal(path));
      const names = Object.keys(expected).filter((name) => COST_MODELS.some((model) => model.name === name));
      expect(
        [circuit.lines.length, ...names.map((name) => Number(circuitCost(circuit, costModel(name))))],
        path,
      ).toEqual([lines, ...names.map((name) => expected[name])]);
    }
  });

  test('circuits are proved against their functions', async () => {
    const rows = readFileSync(corpus('revlib/pairs.tsv'), 'utf8')
      .split('\n')
      .map((line) => line.split('\t'));
    const same = rows.filter(
      ([, , result, inputs, outputs]) => result === 'match' && inputs === 'same' && outputs === 'same',
    );
    expect(same.length).toBeGreaterThan(50);
    for (const [circuit, fn] of same) {
      if (!THOROUGH && readText(corpus('revlib', fn)).length > 20_000) continue;
      expect(
        verdictOf(await designAt(corpus('revlib/circuits', circuit)), await designAt(corpus('revlib', fn))),
        circuit,
      ).toBe('proved');
    }
  });

  test('each Feynman circuit is equal to its Clifford+T mapping, read back', { timeout: 600_000 }, async () => {
    for (const path of filesBelow(corpus('feynman')).filter((file) => file.endsWith('.qc'))) {
      if (!THOROUGH && readText(path).length > 1000) continue;
      const source = await designAt(path);
      const { circuit } = mapCircuit(source, { to: 'clifford-t' }, makeSearch({}));
      const text = [...formatNamed('qc').writeQuantum(circuit, () => undefined)].join('\n');
      const { quantum } = await open(text, 'x.qc', { asWritten: true });
      expect(compareQuantum(source, quantum.circuit, {}, Budget.ofWork(60_000_000)).verdict, path).toBe('proved');
    }
  });

  test('two adders on 193 lines are proved', async () => {
    const [a, b] = await Promise.all(
      ['add64_184', 'add64_186'].map((name) => designAt(corpus('revlib/circuits', `${name}.real`))),
    );
    expect(verdictOf(a, b)).toBe('proved');
  });
});
