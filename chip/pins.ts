/** A port pin as port x 8 + bit: P0.0 is 0 and P3.1 is 25. */
export type Pin = number;

export function pinAt(port: number, bit: number): Pin {
  return port * 8 + bit;
}

export function pinName(pin: Pin): string {
  return `P${pin >> 3}.${pin & 7}`;
}

/** A switch between two pins, or between a pin and ground. */
export interface Key {
  name: string;
  from: Pin;
  to: Pin | 'VSS';
  /** Its place in the matrix. Absent for a key to ground. */
  row?: number;
  column?: number;
}

export interface KeypadDescription {
  keys: Key[];
  /** How long a contact chatters after each press and release. The seed makes the chatter repeatable. */
  bounce?: { seconds: number; seed: number };
}
