// Removes every gate that can move back to its own inverse, and that inverse. It moves only past gates with which it
// commutes, and only a short way, so one sweep takes linear time.
import { commute } from '../commute';
import { type Gate, inverseOf, isPeres } from '../gate';

const REACH = 64;

function undoes(a: Gate, b: Gate): boolean {
  if (inverseOf(a).kind !== b.kind || a.controls.length !== b.controls.length) return false;
  if (!a.targets.every((target) => b.targets.includes(target))) return false;
  return a.controls.every((control, at) => (isPeres(a) ? b.controls[at] === control : b.controls.includes(control)));
}

/** The same for a gate and its inverse, in whatever order their controls stand. */
function keyOf({ controls, targets }: Gate): number {
  let key = 0;
  for (const control of controls) key += (control + 3) ** 2;
  for (const target of targets) key += 1021 * target;
  return key | 0;
}

export function cancelPairs(gates: Iterable<Gate>): Gate[] {
  const kept: Gate[] = [];
  const keys: number[] = [];
  for (const gate of gates) {
    const key = keyOf(gate);
    const limit = Math.max(0, kept.length - REACH);
    let twin = kept.length - 1;
    while (twin >= limit && !(keys[twin] === key && undoes(kept[twin], gate))) twin--;
    let at = kept.length - 1;
    while (twin >= limit && at > twin && commute(kept[at], gate)) at--;
    if (twin >= limit && at === twin) {
      kept.splice(at, 1);
      keys.splice(at, 1);
    } else {
      kept.push(gate);
      keys.push(key);
    }
  }
  return kept;
}
