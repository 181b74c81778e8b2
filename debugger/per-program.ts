import type { Program } from '../toolchain/assembler';

/** Makes `derive` run only once for each program. */
export function perProgram<T>(derive: (program: Program) => T): (program: Program) => T {
  const derived = new WeakMap<Program, T>();
  return (program) => {
    if (!derived.has(program)) derived.set(program, derive(program));
    return derived.get(program)!;
  };
}
