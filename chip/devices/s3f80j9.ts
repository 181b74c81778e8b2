// The S3F80J9, from Samsung's user's manual, and its 16 KB version.
import { EMT, fullCore } from '../core';
import { describeDevice, type Device, type Package } from '../device';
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

export const S3F80J9: Device = describeDevice({
  name: 'S3F80J9',
  core: fullCore({ hasIrq3: false, extra: [EMT] }),
  isFullyKnown: true,
  flashSize: 0x8000,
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
        data: 0xe3, control: 0xef,
        signals: [{ input: CAPTURE, output: T0PWM }, { input: T0CK, output: CARRIER }],
      }),
    ),
    flashController(
      { control: inBank1(0xef), unlock: inBank1(0xee), sectorHigh: inBank1(0xec), sectorLow: inBank1(0xed) },
      { control: 'the CPU waits while the flash works', unlock: 'its address', sectorLow: 'its address' },
    ),
  ],
});

export const S3F80J5: Device = { ...S3F80J9, name: 'S3F80J5', flashSize: 0x4000 };
