/** A port pin as port x 8 + bit: P0.0 is 0 and P3.1 is 25. */
export type Pin = number;

export function pinAt(port: number, bit: number): Pin {
  return port * 8 + bit;
}

export function pinName(pin: Pin): string {
  return `P${pin >> 3}.${pin & 7}`;
}
