import { fullCore, SPH } from '../core';
import { describeDevice, namedRegisters, type Device } from '../device';
import { field } from '../fields';
import { clock } from '../peripherals/clock-and-power';
import { flashController } from '../peripherals/flash';
import { basicTimer } from '../peripherals/timers';
import { inBank1 } from '../register';
import { ispOption, unusedOptions, type SmartOptionByte } from '../smart-option';

const resetOption: SmartOptionByte = {
  address: 0x3f,
  title: 'Smart option: low-voltage reset and oscillator, which are not modelled',
  // prettier-ignore
  fields: [
    field('lvr', 7, 'The low-voltage reset', ['low-voltage reset off', 'low-voltage reset on']),
    field('lvrLevel', [6, 5], 'The level of that reset', ['1.9 V', '2.3 V', '3.0 V', '3.9 V']),
    field('resetPin', 4, 'What P1.2 is', ['P1.2 is a port pin', 'P1.2 is the reset pin']),
    field('oscillator', [3, 0], 'The oscillator', {
      0x4: 'external', 0xc: 'external', 0x8: 'internal 0.5 MHz', 0xa: 'internal 1 MHz', 0x9: 'internal 2 MHz',
      0xb: 'internal 4 MHz', 0xf: 'internal 8 MHz',
    }),
  ],
};

// prettier-ignore
const vectors: [level: number, vector: number, name: string, assumed?: string][] = [
  [0, 0xfe, 'INT0'], [0, 0xfc, 'INT1'], [0, 0xfa, 'INT2'], [0, 0xf8, 'INT3'],
  [1, 0xf6, 'Timer A match'], [1, 0xf4, 'Timer B match'],
  [2, 0xf2, 'PWM 0 overflow'], [2, 0xf0, 'PWM 1 overflow'],
  [3, 0xec, 'Timer 1 match/capture'], [3, 0xea, 'Timer 1 overflow'],
  [4, 0xe6, 'Watchdog'], [4, 0xe8, 'Low voltage', 'its level, which is recalled'],
  [5, 0xe4, 'UART transmit'], [5, 0xe2, 'UART receive'],
  [6, 0xe0, 'IIC'],
  [7, 0xde, 'INT4'], [7, 0xdc, 'INT5'], [7, 0xda, 'INT6'], [7, 0xd8, 'INT7'],
];

export const S3F8S28: Device = describeDevice({
  name: 'S3F8S28',
  basis:
    "From public firmware and its listing, which name perhaps two thirds of the registers. Its memory and its clock's range are recalled, and the CPU registers that the firmware does not use are taken from the S3F80J9.",
  core: fullCore({ extra: [SPH] }),
  isFullyKnown: false,
  flashSize: 0x2000,
  sectorSize: 128,
  ramStart: 0x10000,
  clockHz: { min: 0.4e6, max: 12e6 },
  smartOptionBytes: [...unusedOptions, ispOption, resetOption],
  packages: [],
  peripherals: [
    clock(),
    basicTimer(),
    flashController(
      { control: inBank1(0xec), unlock: inBank1(0xed), sectorHigh: inBank1(0xee), sectorLow: inBank1(0xef) },
      { control: "the S3F80J9's sector size and times" },
    ),
  ],
  namedSources: vectors.map(([level, vector, name, assumed]) => ({ level, vector, name, assumed })),
  // prettier-ignore
  namedRegisters: namedRegisters({
    'Clock and power': { ROSCCON: [0xf5, 'Ring oscillator control'], LVDCON: [inBank1(0xf4), 'Low-voltage detector control'] },
    'Watchdog': { WDTCON: [0xf6, 'Watchdog control'] },
    'Timers': {
      TACON: [0xd2, 'Timer A control'], TADATA: [0xd1, 'Timer A data'],
      TBCON: [0xee, 'Timer B control'], T1CON: [inBank1(0xe4), 'Timer 1 control'],
    },
    'PWM': {
      PWM0CON: [0xf3, 'PWM 0 control'], PWM0DATA: [0xf2, 'PWM 0 data'], PWM0EX: [0xf1, 'PWM 0 extension'],
      PWM1CON: [inBank1(0xe8), 'PWM 1 control'],
    },
    'Ports': {
      P0: [0xe0, 'Port 0 data'], P0CONH: [0xe6, 'Port 0 control, high byte'], P0CONL: [0xe7, 'Port 0 control, low byte'],
      P0PUR: [0xe5, 'Port 0 pull-ups'], P0PND: [0xe8, 'Port 0 interrupt flags'], P1CON: [0xe9, 'Port 1 control'],
      P2CONH: [0xea, 'Port 2 control, high byte'], P2CONL: [0xeb, 'Port 2 control, low byte'],
      P2PUR: [0xe4, 'Port 2 pull-ups'], P3PND: [0xef, 'Port 3 interrupt flags'],
    },
    'UART': {
      UARTCON: [inBank1(0xf5), 'UART control'], UARTPND: [inBank1(0xf6), 'UART pending flags'],
      BRDATA: [inBank1(0xf7), 'UART baud rate'], UDATA: [inBank1(0xf8), 'UART data'],
    },
  }),
});
