import { fullCore, SPH } from '../core';
import { describeDevice, namedRegisters } from '../device';
import { inBank0, inBank1, onPage } from '../register';
import { anyChip } from './bare-cores';

export const S3F8S45 = describeDevice({
  ...anyChip,
  name: 'S3F8S45',
  basis:
    'From public firmware, which names perhaps half of the registers. Its memory is recalled, the clock divider and most CPU registers are taken from the S3F80J9, and how many pages it has is not known.',
  core: fullCore({ pages: 16, extra: [SPH] }),
  flashSize: 0x4000,
  namedSources: [
    { name: 'Timer A match/capture', level: 0, vector: 0xce },
    { name: 'P3.3', level: 6, vector: 0xf0 },
    { name: 'P3.4', level: 6, vector: 0xf2 },
  ],
  // prettier-ignore
  namedRegisters: namedRegisters({
    'Interrupts': { INTPND: [0xfb, 'Pending flags'] },
    'Clock and power': { OSCCON: [0xfa, 'Oscillator control'], RESETID: [onPage(4, 0x00), 'Source of the last reset'] },
    'Watchdog': { BTCON: [0xd3, 'Basic timer control'], WDTCON: [inBank1(0xfc), 'Watchdog control'] },
    'Timers': {
      TADATA: [0xe1, 'Timer A data'], TACON: [0xe2, 'Timer A control'], TBCON: [0xe3, 'Timer B control'],
      TBDATAH: [0xe4, 'Timer B data, high byte'], TBDATAL: [0xe5, 'Timer B data, low byte'],
    },
    'A/D converter': {
      ADDATAH: [inBank0(0xd0), 'Conversion result, high byte'], ADDATAL: [inBank0(0xd1), 'Conversion result, low byte'],
      ADCON: [inBank0(0xd2), 'Converter control'],
    },
    'Ports': {
      P0: [inBank1(0xf0), 'Port 0 data'], P0PUR: [inBank1(0xd2), 'Port 0 pull-ups'],
      P0CONH: [inBank1(0xd0), 'Port 0 control, high byte'], P0CONL: [inBank1(0xd1), 'Port 0 control, low byte'],
      P1: [inBank1(0xf1), 'Port 1 data'], P1PUR: [inBank1(0xe2), 'Port 1 pull-ups'],
      P1CONH: [inBank1(0xe0), 'Port 1 control, high byte'], P1CONL: [inBank1(0xe1), 'Port 1 control, low byte'],
      P2: [inBank1(0xf2), 'Port 2 data'],
      P2CONH: [inBank1(0xe4), 'Port 2 control, high byte'], P2CONL: [inBank1(0xe5), 'Port 2 control, low byte'],
      P3: [inBank1(0xf3), 'Port 3 data'], P3PUR: [inBank1(0xec), 'Port 3 pull-ups'],
      P3CONH: [inBank1(0xea), 'Port 3 control, high byte'], P3CONL: [inBank1(0xeb), 'Port 3 control, low byte'],
      P03PND: [inBank1(0xe7), 'Pending flags of ports 0 and 3'],
      P03INTH: [inBank1(0xe8), 'Interrupt control of ports 0 and 3, high byte'],
      P03INTL: [inBank1(0xe9), 'Interrupt control of ports 0 and 3, low byte'],
    },
  }),
});
