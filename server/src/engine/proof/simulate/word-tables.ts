// Tables of words in the kernel `tables`.
import { range } from '../../base/lists';
import { Kernel } from '../../base/wasm';
import { tablesKernel } from '../../generated/kernels';

export interface TablesExports {
  exchange(table: number, rows: number, care: number, values: number, flips: number): void;
  exchangeMirrored(table: number, mirror: number, fixed: number, free: number, flips: number): void;
  flipEntries(first: number, end: number, care: number, flips: number): void;
}

/** They have an instance of their own, which is worth its start from about a thousand rows on. A table's address is its `byteOffset`. */
export function wordTables(count: number, rows: number): { exports: TablesExports; tables: Uint32Array[] } {
  const kernel = new Kernel<TablesExports>(tablesKernel);
  const { buffer } = kernel.words(count * rows);
  return { exports: kernel.exports, tables: range(count).map((at) => new Uint32Array(buffer, 4 * at * rows, rows)) };
}
