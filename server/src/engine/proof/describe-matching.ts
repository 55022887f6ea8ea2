import { listed } from '../base/text';
import { numbersAmong } from '../circuit/registers';
import { registerOf } from '../logic/zeros';
import type { Matching } from './output-order';

/** `c2 is y0 and s is t reversed`. Whole registers go by their names, and the list is cut after `limit` entries. */
export function describeMatching(matching: Matching, limit = Infinity): string {
  const entries = numbersAmong(matching.map(([first]) => first)).flatMap(({ name, lines, isRegister }) => {
    const partners = lines.map((at) => matching[at][1]);
    const register = registerOf(partners[0]);
    const isInOrder = (names: string[]): boolean =>
      isRegister && names.every((each, bit) => each === `${register}[${bit}]`);
    if (isInOrder(partners)) return name === register ? [] : `${name} is ${register}`;
    if (isInOrder(partners.toReversed())) return `${name} is ${register} reversed`;
    return lines
      .map((at) => matching[at])
      .flatMap(([first, second]) => (first === second ? [] : `${first} is ${second}`));
  });
  if (entries.length === 0) return 'each matches the one of its name';
  return entries.length > limit ? `${entries.slice(0, limit).join(', ')} and so on` : listed(entries);
}
