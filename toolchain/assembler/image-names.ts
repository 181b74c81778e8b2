// An image as a program without source, with the names that a symbol file or a linker map gives it.
import {
  directLocation,
  ERASED,
  hex,
  isInRegisterFile,
  indirectLocation,
  namedRegisters,
  type Device,
} from '../../chip';
import {
  isLinkerMap,
  readLinkerMap,
  withoutErasedRuns,
  type Image,
  type LinkerMap,
  type MapPart,
} from '../image';
import type { Diagnostic, Files } from '../project';
import { assemble } from './assemble';
import { lineOf } from './line-map';
import type { Program, ProgramSymbol } from './program';

type Named = Pick<Program, 'symbols' | 'marks' | 'diagnostics'>;

export function programOfImage(image: Image, device: Device, diagnostics: Diagnostic[] = []): Program {
  return { device, image, diagnostics, files: [], statements: [], symbols: [], includes: [], inactive: [] };
}

/** `text` is that of the file at `path`. */
export function withNames(program: Program, path: string, text: string, files: Files): Program {
  const named = isLinkerMap(text)
    ? fromMap(program, path, readLinkerMap(text))
    : fromEquates(program, path, files);
  return { ...program, ...named, diagnostics: [...program.diagnostics, ...named.diagnostics] };
}

function problem(file: string, code: 'symbols-format' | 'symbols-mismatch', message: string): Diagnostic {
  const severity = code === 'symbols-format' ? 'error' : 'warning';
  return { code, severity, message, span: { file, line: 0, start: 0, end: 0 } };
}

function fromEquates(program: Program, path: string, files: Files): Named {
  const equates = assemble(path, files, { device: program.device });
  const own = equates.symbols.filter(
    ({ kind, hasValue, definition }) => hasValue && kind !== 'macro' && definition,
  );
  if (own.length === 0) {
    const message = 'there are no names here: give lines such as "main EQU 0120H", or a map of IAR\'s linker';
    return { symbols: [], diagnostics: [problem(path, 'symbols-format', message)] };
  }
  const symbols = own.map((symbol) => ({
    ...symbol,
    ...natureOf(symbol, equates, program),
    definition: undefined,
    references: [],
  }));
  const diagnostics = equates.diagnostics.filter(({ severity }) => severity === 'error');
  const { used } = program.image;
  const stray = symbols.find(
    ({ kind, value }) =>
      kind === 'label' &&
      value >= 0x100 &&
      value < program.device.flashSize &&
      !used[value] &&
      !used[value - 1],
  );
  if (stray) {
    const message = `these names seem to be for another build: the image has nothing at ${stray.name}, ${hex(stray.value, 4)}`;
    diagnostics.push(problem(path, 'symbols-mismatch', message));
  }
  return { symbols, diagnostics };
}

/** An EQU gives only a number. What it stands for is in the comment that `sam8 asm` writes, or else in its size. */
function natureOf(symbol: ProgramSymbol, equates: Program, { image }: Program): Partial<ProgramSymbol> {
  const { kind, value, bit, controlRegister, definition } = symbol;
  if (kind !== 'number' || controlRegister) return {};
  const comment = /;\s*(label|number|register|variable)(?:,\s*(\d+)\s+bytes?)?(?:,\s*exported)?\s*$/;
  const [, said, size = 1] = comment.exec(lineOf(equates, definition!)) ?? [];
  if (said === 'variable') return { kind: said, size: Number(size), isRegister: true };
  if (said ? said === 'label' : value > 0xff && image.used[value]) return { kind: 'label' };
  return { isRegister: bit !== undefined || (said ? said === 'register' : value >= 0 && value <= 0xff) };
}

/** The other segments of program memory hold vectors, constants and initial values. */
const holdsCode = ({ segment }: MapPart): boolean => /CODE|RESET|TEXT/.test(segment);

function fromMap(program: Program, path: string, map: LinkerMap): Named {
  const inFlash = map.parts.filter(
    ({ space, first, last }) => space === 'CODE' && first <= last && last <= 0xffff,
  );
  if (inFlash.length === 0) {
    const message = 'this map lists no code; have the linker add the module map';
    return { symbols: [], diagnostics: [problem(path, 'symbols-format', message)] };
  }
  const byName = new Map<string, ProgramSymbol>();
  for (const part of map.parts) {
    for (const symbol of symbolsOf(part, program.device)) {
      const earlier = byName.get(symbol.name);
      if (earlier?.value === symbol.value) continue;
      // Two modules can each have a static of one name.
      const name = earlier ? `${symbol.name}_${part.module.replace(/\W/g, '_')}` : symbol.name;
      byName.set(name, { ...symbol, name });
    }
  }
  const code = inFlash.filter(holdsCode).flatMap(({ symbols }) => symbols.map(({ address }) => address));
  return {
    symbols: [...byName.values()],
    marks: {
      code: code.filter((address) => program.image.used[address]),
      data: inFlash
        .filter((part) => !holdsCode(part) && part.segment !== 'INTVEC')
        .map(({ first, last }) => ({ first, last })),
    },
    diagnostics: misfitsOf(program, map, inFlash).map((message) =>
      problem(path, 'symbols-mismatch', message),
    ),
  };
}

function symbolsOf({ space, segment, last, symbols }: MapPart, device: Device): ProgramSymbol[] {
  return symbols.flatMap(({ name, address }): ProgramSymbol[] => {
    const label: ProgramSymbol = {
      name,
      kind: 'label',
      value: address,
      hasValue: true,
      size: 1,
      isRegister: false,
      references: [],
      exported: false,
      local: false,
    };
    if (space === 'CODE') return address <= 0xffff ? [label] : [];
    if (
      space === 'IDATA' &&
      isInRegisterFile(device, indirectLocation(device, address & 0xff, address >> 8))
    ) {
      const end = symbols.reduce(
        (least, next) => (next.address > address ? Math.min(least, next.address) : least),
        last + 1,
      );
      const size = Math.max(Math.min(end, (address | 0xff) + 1) - address, 1);
      return [{ ...label, kind: 'variable', size, isRegister: true }];
    }
    if (space !== 'DATA' || address > 0xff || device.registers.named(name.toUpperCase())) return [];
    const place = directLocation(device, address, segment.startsWith('BANK1') ? 1 : 0);
    const [controlRegister] = namedRegisters({
      'Linker map': { [name]: [place, 'Named by the linker map'] },
    });
    return [{ ...label, kind: 'control-register', isRegister: true, controlRegister }];
  });
}

/** A map has no checksum, so all that can be compared is where the program ends, and its core. */
function misfitsOf({ image, device }: Program, { isReducedCore }: LinkerMap, inFlash: MapPart[]): string[] {
  const mapEnd = inFlash.reduce((end, { last }) => Math.max(end, last), 0);
  const { bytes, used } = withoutErasedRuns(image);
  const imageEnd = used.findLastIndex(
    (isUsed, address) => isUsed && (address <= mapEnd || bytes[address] !== ERASED),
  );
  const misfits = [];
  if (imageEnd !== mapEnd) {
    misfits.push(
      `this map is for another build, so its names will mislead: it ends at ${hex(mapEnd, 4)}, and the image at ${hex(imageEnd, 4)}`,
    );
  }
  if (isReducedCore !== undefined && isReducedCore !== (device.core.name === 'SAM88RCRI')) {
    const [core, bare] = isReducedCore ? ['reduced', 'SAM88RCRI'] : ['full', 'SAM88RC'];
    misfits.push(
      `this map is for the ${core} core, which the ${device.name} does not have; set the device to its chip, or to ${bare}`,
    );
  }
  return misfits;
}
