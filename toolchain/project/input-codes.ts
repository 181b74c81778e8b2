import type { DiagnosticKind } from './diagnostic';

/** The diagnostics about sam8.json, device files and images. */
// prettier-ignore
export const inputDiagnostics = {
  'project-syntax': { severity: 'error', explanation: 'sam8.json cannot be read, is not JSON, or gives a key twice.' },
  'project-value': { severity: 'error', explanation: 'A setting in sam8.json has a wrong value.' },
  'project-unknown-key': { severity: 'warning', explanation: 'sam8.json has a key that is no setting.' },
  'project-missing-path': { severity: 'warning', explanation: 'A file or folder that sam8.json names does not exist.' },
  'project-fixed-severity': { severity: 'warning', explanation: 'sam8.json tries to lower an error.' },
  'device-syntax': { severity: 'error', explanation: 'A device file cannot be read, is not JSON, or gives a key twice.' },
  'device-value': { severity: 'error', explanation: 'A value in a device file is wrong, missing, or at odds with another.' },
  'device-unknown-key': { severity: 'warning', explanation: 'A device file has a key that means nothing.' },
  'device-ignored': { severity: 'warning', explanation: 'A device file tries to change how a modelled register acts.' },
  'no-bytes': { severity: 'error', explanation: 'The program has no bytes, so no output is written.' },
  'image-format': { severity: 'error', explanation: 'The file is empty, or in no format that can be read.' },
  'image-outside-memory': { severity: 'error', explanation: 'The image has data outside flash and executable RAM.' },
  'symbols-format': { severity: 'error', explanation: 'The file of names for an image has neither EQU lines nor a module map.' },
  'symbols-mismatch': { severity: 'warning', explanation: 'The names are for another build, or were given for source, which has its own.' },
  'hex-syntax': { severity: 'error', explanation: 'A line is neither a known HEX record nor hex pairs.' },
  'hex-checksum': { severity: 'error', explanation: "A record's checksum does not match its bytes." },
  'hex-cut-off': { severity: 'error', explanation: 'A record is too short, or the file has no end record.' },
  'hex-after-end': { severity: 'error', explanation: 'Data follows the end record.' },
  'hex-overlap': { severity: 'error', explanation: 'Two records give one address different values.' },
} satisfies Record<string, DiagnosticKind>;

export type InputCode = keyof typeof inputDiagnostics;
