import type { Device } from '../device';
import { SAM88RC, SAM88RCRI } from './bare-cores';
import { S3C9488 } from './s3c9488';
import { S3F80J5, S3F80J9, S3F80JB } from './s3f80j9';
import { S3F8S28 } from './s3f8s28';
import { S3F8S45 } from './s3f8s45';

export { S3C9488, S3F80J5, S3F80J9, S3F80JB, S3F8S28, S3F8S45, SAM88RC, SAM88RCRI };

export const devices: readonly Device[] = [
  S3F80J9,
  S3F80J5,
  S3F80JB,
  S3F8S28,
  S3F8S45,
  S3C9488,
  SAM88RC,
  SAM88RCRI,
];

export const defaultDevice = S3F80J9;

export function findDevice(name: string): Device | undefined {
  return devices.find((device) => device.name === name.toUpperCase());
}
