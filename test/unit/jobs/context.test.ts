import { afterEach, expect, test, vi } from 'vitest';
import { searchFor } from '../../../server/src/jobs/context';

afterEach(() => vi.useRealTimers());

test('a cost that comes too soon after another is shown later, though the search reports no more', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const shown = [];
  const { report, budget } = searchFor(
    {},
    { finishing: () => false, abandoned: () => false, progress: ({ cost }) => shown.push(cost) },
  );
  report({ cost: 210 });
  report({ cost: 130 });
  expect([budget.expired, shown]).toEqual([false, [210]]);
  for (let second = 0; second < 2; second++) {
    vi.setSystemTime(Date.now() + 1000);
    expect([budget.expired, shown]).toEqual([false, [210, 130]]);
  }
});
