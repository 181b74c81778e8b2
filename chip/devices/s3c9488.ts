import { reducedCore } from '../core';
import { describeDevice, namedRegisters, RECALLED } from '../device';
import { unbanked as at } from '../register';
import { anyChip } from './bare-cores';

// prettier-ignore
const registers = namedRegisters({
  'Clock and power': {
    OSCCON: [at(0xd6), 'Oscillator control'], STPCON: [at(0xd7), 'STOP unlock', RECALLED],
    VLDCON: [at(0xd8), 'Voltage level detector control'],
  },
  'Watchdog': {
    BTCON: [at(0xdc), 'Basic timer control'], BTCNT: [at(0xdd), 'Basic timer counter', RECALLED],
    WDTCON: [at(0xe5), 'Watchdog control'],
  },
  'Timers': {
    TINTPND: [at(0xf2), 'Pending flags of the timers'], TACON: [at(0xf3), 'Timer A control'],
    TACNT: [at(0xf4), 'Timer A counter', RECALLED], TADATA: [at(0xf5), 'Timer A data'],
    TBDATAH: [at(0xf6), 'Timer B data, high byte'], TBDATAL: [at(0xf7), 'Timer B data, low byte'],
    TBCON: [at(0xf8), 'Timer B control'], WTCON: [at(0xf9), 'Watch timer control'],
  },
  'A/D converter': {
    ADDATAH: [at(0xfa), 'Conversion result, high byte'], ADDATAL: [at(0xfb), 'Conversion result, low byte'],
    ADCON: [at(0xfc), 'Converter control'],
  },
  'Ports': {
    P0: [at(0xe0), 'Port 0 data'], P0PUR: [at(0xd2), 'Port 0 pull-ups'],
    P0CONH: [at(0xe6), 'Port 0 control, high byte'], P0CONL: [at(0xe7), 'Port 0 control, low byte'],
    P1: [at(0xe1), 'Port 1 data'], P1PUR: [at(0xd3), 'Port 1 pull-ups'],
    P1CONH: [at(0xe8), 'Port 1 control, high byte'], P1CONL: [at(0xe9), 'Port 1 control, low byte'],
    P2: [at(0xe2), 'Port 2 data'],
    P2CONH: [at(0xea), 'Port 2 control, high byte'], P2CONL: [at(0xeb), 'Port 2 control, low byte'],
    P3: [at(0xe3), 'Port 3 data'], P3INT: [at(0xee), 'Port 3 interrupt control'], P3PND: [at(0xef), 'Port 3 pending flags'],
    P3CONH: [at(0xec), 'Port 3 control, high byte'], P3CONL: [at(0xed), 'Port 3 control, low byte'],
    P4: [at(0xe4), 'Port 4 data', RECALLED],
    P4CONH: [at(0xf0), 'Port 4 control, high byte', RECALLED], P4CONL: [at(0xf1), 'Port 4 control, low byte', RECALLED],
  },
  'UART': {
    UARTCON: [at(0xfd), 'UART control', RECALLED], UARTPND: [at(0xfe), 'UART pending flags'],
    UDATA: [at(0xff), 'UART data', RECALLED],
  },
  'LCD': { LCDCON: [at(0xd0), 'LCD control', RECALLED], LCDVOL: [at(0xd1), 'LCD voltage', RECALLED] },
});

// prettier-ignore
const pendingFlags: [source: string, register: string, bit: number][] = [
  ['Timer A', 'TINTPND', 0], ['Timer B', 'TINTPND', 2], ['Watch timer', 'WTCON', 0],
  ['P3.3', 'P3PND', 0], ['P3.4', 'P3PND', 1], ['P3.5', 'P3PND', 2], ['P3.6', 'P3PND', 3],
  ['UART transmit', 'UARTPND', 0], ['UART receive', 'UARTPND', 1],
];

export const S3C9488 = describeDevice({
  ...anyChip,
  name: 'S3C9488',
  basis:
    "From public firmware and its linker maps. Ten of the registers' names, SYM's address and its memory are recalled, and how many pages it has is not known.",
  core: reducedCore({ pages: 4 }),
  flashSize: 0x2000,
  namedRegisters: registers,
  namedSources: pendingFlags.map(([name, flags, bit]) => ({
    name,
    vector: 0,
    pending: { register: registers.find((each) => each.name === flags)!, bit },
  })),
});
