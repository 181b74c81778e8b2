// The remote-control chips: the S3F80J9, its 16 KB version, and the S3F80JB, which adds to it.
import { EMT, fullCore } from '../core';
import { describeDevice, namedRegisters, RECALLED, type DeviceDescription, type Package } from '../device';
import { clock, power } from '../peripherals/clock-and-power';
import { flashController } from '../peripherals/flash';
import { carrierPort, interruptPort, plainPort, ports } from '../peripherals/ports';
import { basicTimer, counterA, timer } from '../peripherals/timers';
import { pinAt, pinName } from '../pins';
import { inBank1 } from '../register';
import { ispOption, powerOption, unusedOptions } from '../smart-option';

const [CAPTURE, T0CK, T0PWM, CARRIER] = ['P3.0', 'T0CK pin', 'T0PWM', 'Counter A output'];

function sop(size: 28 | 32): Package {
  const firstPins = (port: number, count: number): string[] =>
    Array.from({ length: count }, (_, bit) => pinName(pinAt(port, bit)));
  const corner = ['VSS', 'XOUT', 'XIN', 'TEST', 'P2.5', 'P2.6', 'nRESET', 'P2.7'];
  const port1 = firstPins(1, size === 32 ? 8 : 4);
  return {
    size,
    legs: [...corner, ...port1, ...firstPins(0, 8), ...firstPins(2, 5), ...firstPins(3, 2), 'VDD'],
  };
}

const remoteControl = (
  hasMorePins: boolean,
): Omit<DeviceDescription, 'name' | 'basis' | 'core' | 'isFullyKnown' | 'flashSize'> => ({
  sectorSize: 128,
  ramStart: 0xfe80,
  clockHz: { min: 1e6, max: 8e6 },
  amperes: { running: 5e-3, idle: 1e-3, stopLvdOn: 10e-6, stopLvdOff: 1e-6 },
  smartOptionBytes: [...unusedOptions, ispOption, powerOption],
  packages: [sop(32), sop(28)],
  infraredPin: pinAt(3, 1),
  // prettier-ignore
  peripherals: [
    clock({ lacksSubClock: true }),
    power({ stopControl: 0xfb, lowVoltage: inBank1(0xe0) }, 3.8),
    basicTimer(0xfd),
    timer(0, {
      control: 0xd2, counter: [0xd0], data: [0xd1], level: 0, overflowVector: 0xfa,
      dividers: [4096, 256, 8], sharesBasicDivider: true, fourthMode: 'pwm',
      externalClock: T0CK, capture: CAPTURE, output: T0PWM,
    }),
    timer(1, {
      control: 0xfa, counter: [0xf6, 0xf7], data: [0xf8, 0xf9], level: 1, overflowVector: 0xf4,
      dividers: [4, 8, 16], fourthMode: 'capture-both',
      externalClock: CARRIER, capture: CAPTURE,
    }),
    counterA({ control: 0xf3, high: 0xf4, low: 0xf5, level: 2, vector: 0xec, output: CARRIER }),
    ports(
      interruptPort(0, {
        data: 0xe0, modesHigh: 0xe8, modesLow: 0xe9, pullUps: 0xe7, enables: 0xf1, flags: 0xf2,
        first: { int: 0, level: 6, vector: 0xe0 }, endingStop: 0xff,
      }),
      plainPort(1, { data: 0xe1, modesHigh: 0xea, modesLow: 0xeb }),
      interruptPort(2, {
        data: 0xe2, modesHigh: 0xec, modesLow: 0xed, pullUps: 0xee, enables: 0xe5, flags: 0xe6,
        first: { int: 5, level: 4, vector: 0xd0 }, endingStop: 0xf0,
        assumed: 'the vectors 0D6H and 0D8H, and the split of port 2 between IRQ4 and IRQ5',
      }),
      carrierPort({
        data: 0xe3, control: 0xef, hasMorePins,
        signals: [{ input: CAPTURE, output: T0PWM }, { input: T0CK, output: CARRIER }],
      }),
    ),
    flashController(
      { control: inBank1(0xef), unlock: inBank1(0xee), sectorHigh: inBank1(0xec), sectorLow: inBank1(0xed) },
      { control: 'the CPU waits while the flash works', unlock: 'its address', sectorLow: 'its address' },
    ),
  ],
});

const s3f80j9: DeviceDescription = {
  ...remoteControl(false),
  name: 'S3F80J9',
  basis: "From Samsung's user's manual, with gaps filled from its siblings' manuals.",
  core: fullCore({ hasIrq3: false, extra: [EMT] }),
  isFullyKnown: true,
  flashSize: 0x8000,
};

export const S3F80J9 = describeDevice(s3f80j9);

export const S3F80J5 = describeDevice({
  ...s3f80j9,
  name: 'S3F80J5',
  basis:
    "The S3F80J9's manual mentions a 16 KB version. Its name, and that nothing else differs, are recalled.",
  flashSize: 0x4000,
});

const timer2Vector = { level: 3, assumed: 'the vector, which is recalled' };

export const S3F80JB = describeDevice({
  ...remoteControl(true),
  name: 'S3F80JB',
  basis:
    "Taken to be an S3F80J9 with 64 KB of flash and IRQ3. That its registers and its executable RAM are the same is recalled, as is all that it adds. Only the S3F80J9's pins are modelled.",
  core: fullCore({ extra: [EMT] }),
  isFullyKnown: false,
  flashSize: 0x10000,
  namedSources: [
    { name: 'Timer 2 overflow', vector: 0xf0, ...timer2Vector },
    { name: 'Timer 2 match/capture', vector: 0xf2, ...timer2Vector },
  ],
  // prettier-ignore
  namedRegisters: namedRegisters({
    'Port 4': {
      P4: [0xe4, 'Port 4 data', RECALLED], P4CON: [0xf0, 'Port 4 control', RECALLED],
      P4CONH: [inBank1(0xe2), 'Port 4 control, high byte', RECALLED], P4CONL: [inBank1(0xe3), 'Port 4 control, low byte', RECALLED],
      P345CON: [inBank1(0xe1), 'Control of P3.4 and P3.5', RECALLED],
    },
    'Timer 2': {
      T2CNTH: [inBank1(0xe4), 'Timer 2 counter, high byte', RECALLED], T2CNTL: [inBank1(0xe5), 'Timer 2 counter, low byte', RECALLED],
      T2DATAH: [inBank1(0xe6), 'Timer 2 data, high byte', RECALLED], T2DATAL: [inBank1(0xe7), 'Timer 2 data, low byte', RECALLED],
      T2CON: [inBank1(0xe8), 'Timer 2 control', RECALLED],
    },
    'Comparator': {
      CMOD: [inBank1(0xe9), 'Comparator mode', RECALLED], CMPREG: [inBank1(0xea), 'Comparator result', RECALLED],
      CMPSEL: [inBank1(0xeb), 'Comparator input selection', RECALLED],
    },
  }),
});
