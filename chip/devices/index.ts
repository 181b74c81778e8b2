import type { Device } from '../device';
import { S3F80J5, S3F80J9 } from './s3f80j9';
import { S3F8S28 } from './s3f8s28';

export { S3F80J5, S3F80J9, S3F8S28 };

export const devices: readonly Device[] = [S3F80J9, S3F80J5, S3F8S28];

export const defaultDevice = S3F80J9;

export function findDevice(name: string): Device | undefined {
  return devices.find((device) => device.name === name.toUpperCase());
}
