// The family's two cores: their instructions, and the registers that stand at the same addresses on every chip.
import { enable, field, quiet, reserved, said, type Field } from './fields';
import type { Form } from './forms';
import { forms, formsOf } from './instruction-table';
import type { Mnemonic } from './mnemonics';
import { groupOrders } from './interrupts';
import {
  bitsHighFirst,
  register,
  UNDEFINED,
  fieldNamed,
  fieldOf,
  type ControlRegister,
  type RegisterField,
} from './register';

export const Flag = { C: 0x80, Z: 0x40, S: 0x20, V: 0x10, D: 0x08, H: 0x04, FIS: 0x02, BA: 0x01 } as const;

interface CoreBase extends Record<'FLAGS' | 'SPL' | 'SYM', ControlRegister> {
  /** The forms of instruction-table.ts that it can run. */
  forms: ReadonlySet<Form>;
  /** The interrupt levels that the chip uses. */
  levels: readonly number[];
  registers: readonly ControlRegister[];
  /** The number of register pages, and the fields that select one. */
  pages: { count: number } & Record<'source' | 'destination', RegisterField>;
}

type FullCoreRegister = 'RP0' | 'RP1' | 'IPH' | 'IPL' | 'PP' | 'IMR' | 'IRQ' | 'IPR';

export interface FullCore extends CoreBase, Record<FullCoreRegister, ControlRegister> {
  name: 'SAM88RC';
}

/** One flat register file with R0-R15 at C0H, and one interrupt vector with no levels. Its SPL is named SP. */
export interface ReducedCore extends CoreBase, Partial<Record<FullCoreRegister, undefined>> {
  name: 'SAM88RCRI';
}

export type Core = FullCore | ReducedCore;

/** None where the core lacks the instruction. */
export function formsOn(core: Core, mnemonic: Mnemonic): readonly Form[] {
  return core.name === 'SAM88RC'
    ? formsOf(mnemonic)
    : formsOf(mnemonic).filter((form) => core.forms.has(form));
}

function flag(name: keyof typeof Flag, doc: string): Field {
  return field(name, Math.log2(Flag[name]), doc, [quiet('clear'), said('set', name)]);
}

function registerPointer(name: string, address: number, registers: string, reset: string): ControlRegister {
  return register('CPU', name, address, {
    title: `Register pointer for ${registers}`,
    doc: `Places ${registers} on any eight registers that start at a multiple of 8. From C0H up that is set 1, never set 2.`,
    reset,
    fields: [field('slice', [7, 3], `The upper five address bits of ${registers}`)],
  });
}

function instructionPointer(name: string, address: number, half: string, other: string): ControlRegister {
  return register('CPU', name, address, {
    title: `Instruction pointer, ${half} byte`,
    doc: `With ${other}: the fast interrupt routine's address, and the pointer that ENTER, NEXT and EXIT follow.`,
    reset: UNDEFINED,
  });
}

function pageField(name: string, bits: [number, number], doc: string, count: number): Field {
  const pages = Array.from({ length: count }, (_, page) => [
    page,
    said(`page ${page}`, page ? `${name} ${page}` : ''),
  ]);
  return field(name, bits, doc, { ...Object.fromEntries(pages), otherwise: reserved('no such page') });
}

function masterEnable(bit: number): Field {
  return field('enable', bit, 'Set by EI and IRET; cleared by DI and on entering a handler', [
    said('off', 'interrupts off'),
    said('on', 'interrupts on'),
  ]);
}

const outcomeFlags = [
  flag('C', 'Carry, or borrow'),
  flag('Z', 'The result was zero'),
  flag('S', "The result's top bit"),
  flag('V', 'Signed overflow'),
];

export const cpuRegisters = {
  FLAGS: register('CPU', 'FLAGS', 0xd5, {
    title: 'CPU flags',
    doc: 'The outcome of the last operation, and the selected bank. An interrupt saves it and IRET restores it.',
    reset: 'xxxxxx00',
    fields: [
      ...outcomeFlags,
      flag('D', 'The last addition or subtraction was a subtraction; DA reads it'),
      flag('H', 'Carry or borrow between the nibbles; DA reads it'),
      { ...flag('FIS', 'A fast interrupt is being served'), access: 'read' },
      field('BA', 0, 'The bank that E0H-FFH reach; SB0 and SB1 set it', ['bank 0', 'bank 1']),
    ],
  }),
  RP0: registerPointer('RP0', 0xd6, 'R0-R7', '11000---'),
  RP1: registerPointer('RP1', 0xd7, 'R8-R15', '11001---'),
  SPL: register('CPU', 'SPL', 0xd9, {
    title: 'Stack pointer',
    doc: 'Points at the last byte pushed. The stack grows down through set 2 and the prime registers; from 00H, the first push goes to FFH in set 2. Set it before the first call or interrupt.',
    reset: UNDEFINED,
  }),
  IPH: instructionPointer('IPH', 0xda, 'high', 'IPL'),
  IPL: instructionPointer('IPL', 0xdb, 'low', 'IPH'),
};

const waits = [quiet('no wait'), '1 wait', '2 waits', '3 waits'];

export const EMT = register('CPU', 'EMT', 0xfe, {
  title: 'External memory timing',
  doc: 'Has no effect, as this chip has no external bus. Start-up code usually clears it.',
  reset: '0111110-',
  fields: [
    enable('wait', 7, 'WAIT input'),
    enable('slow', 6, 'slow memory timing'),
    field('programWaits', [5, 4], 'Wait states for program memory', waits),
    field('dataWaits', [3, 2], 'Wait states for data memory', waits),
    field('stack', 1, 'Where the stack is', [
      quiet('internal'),
      reserved('external stack', 'as on related chips'),
    ]),
  ],
});

function firstOf(name: string, bit: number, a: string, b: string): Field {
  return field(name, bit, `Which comes first, ${a} or ${b}`, [quiet(`${a} > ${b}`), `${b} > ${a}`]);
}

function groupOrderBit(name: string, bit: number): Field {
  return field(name, bit, 'One of the three bits (7, 4, 1) that order the groups');
}

const groupOrderCodes = groupOrders
  .flatMap((order, code) => (order ? `${code.toString(2).padStart(3, '0')} ${[...order].join('>')}` : []))
  .join(', ');

/** `extra` is what the chip adds to the CPU's own registers. */
export function fullCore({ hasIrq3 = true, pages = 1, extra = [] as ControlRegister[] } = {}): FullCore {
  const allLevels = bitsHighFirst.toReversed();
  const levels = allLevels.filter((level) => hasIrq3 || level !== 3);
  const levelBits = (describe: (level: number) => Field): Field[] =>
    bitsHighFirst.map((level) =>
      levels.includes(level) ? describe(level) : field(`IRQ${level}`, level, 'No source uses this level'),
    );

  const PP = register('CPU', 'PP', 0xdf, {
    title: 'Register page pointer',
    doc:
      pages > 1
        ? 'Selects the page of the prime registers and set 2 for each operand. Set 1 has no pages, and the stack stays on page 0.'
        : 'This chip has only page 0, so keep it at 00H.',
    assumed: pages > 1 ? "a pointer is read from its operand's page" : undefined,
    fields: [
      pageField('destination', [7, 4], 'Page for destinations', pages),
      pageField('source', [3, 0], 'Page for sources', pages),
    ],
  });
  const interruptRegisters = {
    SYM: register('Interrupts', 'SYM', 0xde, {
      title: 'System mode',
      doc: 'The master switch for interrupts, and the choice of one level to be served as a fast interrupt.',
      reset: '0--xxx00',
      fields: [
        field('floatBus', 7, 'Floats the external bus, which this chip lacks', [
          quiet('off'),
          reserved('bus floated'),
        ]),
        field(
          'fastLevel',
          [4, 2],
          'The level that is served as a fast interrupt',
          allLevels.map((level) => quiet(levels.includes(level) ? `IRQ${level}` : 'unused level')),
        ),
        enable('fast', 1, 'fast interrupt'),
        masterEnable(0),
      ],
    }),
    IMR: register('Interrupts', 'IMR', 0xdd, {
      title: 'Interrupt mask',
      doc: 'A 1 lets that level interrupt. Undefined after a reset; change it only while interrupts are disabled.',
      reset: UNDEFINED,
      fields: levelBits((level) =>
        enable(`IRQ${level}`, level, `IRQ${level}`, `Lets level ${level} interrupt`),
      ),
    }),
    IRQ: register('Interrupts', 'IRQ', 0xdc, {
      title: 'Interrupt requests',
      doc: 'A 1 shows that an enabled source of that level is pending, whatever IMR and SYM say.',
      access: 'read',
      fields: levelBits((level) =>
        field(`IRQ${level}`, level, `Level ${level} is requesting`, [
          quiet('idle'),
          said('requesting', `IRQ${level} requesting`),
        ]),
      ).map((each) => ({ ...each, access: 'read' })),
    }),
    IPR: register('Interrupts', 'IPR', 0xff, {
      title: 'Interrupt priority',
      doc: `Decides between levels that request at once. Group A is IRQ0 and IRQ1, B is ${hasIrq3 ? 'IRQ2-IRQ4' : 'IRQ2 and IRQ4'}, C is IRQ5-IRQ7. Bits 7, 4 and 1 order the groups: ${groupOrderCodes}; 000 and 111 are undefined.`,
      assumed: 'its address, and that an undefined order acts as A>B>C',
      reset: UNDEFINED,
      fields: [
        groupOrderBit('order2', 7),
        firstOf('subgroupC', 6, 'IRQ6', 'IRQ7'),
        firstOf('groupC', 5, 'IRQ5', 'IRQ6/IRQ7'),
        groupOrderBit('order1', 4),
        hasIrq3
          ? firstOf('subgroupB', 3, 'IRQ3', 'IRQ4')
          : field('subgroupB', 3, 'No effect, as no source uses IRQ3'),
        firstOf('groupB', 2, 'IRQ2', hasIrq3 ? 'IRQ3/IRQ4' : 'IRQ4'),
        groupOrderBit('order0', 1),
        firstOf('groupA', 0, 'IRQ0', 'IRQ1'),
      ],
    }),
  };
  return {
    name: 'SAM88RC',
    forms: new Set(forms),
    levels,
    registers: [...Object.values(cpuRegisters), PP, ...extra, ...Object.values(interruptRegisters)],
    pages: { count: pages, source: fieldOf(PP, 'source'), destination: fieldOf(PP, 'destination') },
    ...cpuRegisters,
    PP,
    ...interruptRegisters,
  };
}

/** For the chips that have it. A stack in the register file does not use it. */
export const SPH = register('CPU', 'SPH', 0xd8, {
  title: 'Stack pointer, high byte',
  doc: 'Not needed for a stack in the register file, so a program may use it as a general register.',
  assumed: 'a push or a pop never carries into it',
});

const reducedMnemonics = new Set(
  `ADD ADC SUB SBC CP INC DEC AND OR XOR COM TM TCM RL RLC RR RRC SRA CLR LD LDC LDE LDCD LDED LDCI LDEI PUSH POP
   CALL JP JR RET IRET EI DI RCF SCF CCF NOP IDLE STOP`.split(/\s+/),
);

/** `enableBit` is the bit of SYM that EI sets. */
export function reducedCore({ enableBit = 3, pages = 1 } = {}): ReducedCore {
  const registers = {
    FLAGS: register('CPU', 'FLAGS', 0xd5, {
      title: 'CPU flags',
      doc: 'The outcome of the last operation. An interrupt saves it and IRET restores it.',
      assumed: 'bits 3-0 read 0',
      reset: 'xxxx----',
      fields: outcomeFlags,
    }),
    SPL: register('CPU', 'SP', 0xd9, {
      title: 'Stack pointer',
      doc: 'Points at the last byte pushed. Load it with 0C0H before the first call or interrupt: the stack then grows down from 0BFH.',
      reset: UNDEFINED,
    }),
    SYM: register('Interrupts', 'SYM', 0xdf, {
      title: 'System mode',
      doc: 'The master switch for interrupts, and the page of the registers below C0H.',
      assumed: "the page bits, and the address, which IAR's header gives as 0DEH",
      fields: [masterEnable(enableBit), pageField('page', [1, 0], 'The register page', pages)],
    }),
  };
  const page = fieldOf(registers.SYM, 'page');
  return {
    name: 'SAM88RCRI',
    forms: new Set(
      forms.filter(({ mnemonic, operands }) => reducedMnemonics.has(mnemonic) && operands[0] !== '#ia'),
    ),
    levels: [],
    registers: Object.values(registers),
    pages: { count: pages, source: page, destination: page },
    ...registers,
  };
}

/** The same core as another chip has it. */
export function varyCore(
  core: Core,
  changes: { pages?: number; enableBit?: number; needsIrq3: boolean },
): Core {
  const { pages = core.pages.count, enableBit = fieldNamed(core.SYM, 'enable').low, needsIrq3 } = changes;
  if (core.name === 'SAM88RCRI') return reducedCore({ pages, enableBit });
  const extra = core.registers.filter((each) => each === EMT || each === SPH);
  return fullCore({ pages, extra, hasIrq3: needsIrq3 || core.levels.includes(3) });
}
