// Generates the sources that are not kept in git: Langium's parser, and the WebAssembly kernels as text.
import asc from 'assemblyscript/asc';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

async function compileKernel(path) {
  let binary;
  const flags = ['--outFile', 'kernel.wasm', '-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd'];
  const { error, stderr } = await asc.main([path, ...flags], { writeFile: (_, contents) => void (binary = contents) });
  if (error) throw new Error(stderr.toString());
  return Buffer.from(binary).toString('base64');
}

execFileSync(process.execPath, ['node_modules/langium-cli/bin/langium.js', 'generate'], {
  stdio: ['ignore', 'ignore', 'inherit'],
});

const lines = [];
for (const file of readdirSync('server/kernels')
  .filter((name) => name.endsWith('.ts'))
  .sort()) {
  lines.push(
    `export const ${basename(file, '.ts')}Kernel: string = '${await compileKernel(`server/kernels/${file}`)}';\n`,
  );
}
mkdirSync('server/src/engine/generated', { recursive: true });
writeFileSync('server/src/engine/generated/kernels.ts', lines.join(''));
