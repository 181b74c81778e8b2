import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { displayPath } from '../../host';
import manifest from '../../package.json';
import { count } from '../../server/explain/markdown';
import { findingKinds } from '../../toolchain/analysis';
import { assemblerDiagnostics } from '../../toolchain/assembler';
import { inputDiagnostics, type Diagnostic, type DiagnosticKind, type Span } from '../../toolchain/project';
import { diagnosticsText, printable } from '../report';

export interface CheckedProgram {
  file: string;
  flashBytes: number;
  /** Null where no bound is known. */
  stackBytes: number | null;
}

export interface Report {
  diagnostics: Diagnostic[];
  programs: CheckedProgram[];
}

export const formats = {
  text: toText,
  json: (report: Report): string => `${JSON.stringify(toJson(report))}\n`,
  sarif: (report: Report): string => `${JSON.stringify(toSarif(report), null, 2)}\n`,
};

function toText({ diagnostics, programs }: Report): string {
  const sizes = programs.map(({ file, flashBytes, stackBytes }) => {
    const stack = stackBytes === null ? 'no known bound' : `at most ${count(stackBytes, 'byte')}`;
    return `${printable(displayPath(file))}: ${count(flashBytes, 'byte')} of flash; stack: ${stack}\n`;
  });
  const totals = ['error', 'warning'].map((wanted) =>
    count(diagnostics.filter(({ severity }) => severity === wanted).length, wanted),
  );
  return `${diagnosticsText(diagnostics)}${sizes.join('')}${totals.join(', ')}\n`;
}

function toJson({ diagnostics, programs }: Report): object {
  return {
    diagnostics: diagnostics.map(({ span, severity, code, message }) => ({
      file: displayPath(span.file),
      line: span.line + 1,
      column: span.start + 1,
      severity,
      code,
      message,
    })),
    programs: programs.map((program) => ({ ...program, file: displayPath(program.file) })),
  };
}

const kinds: Record<string, DiagnosticKind> = {
  ...assemblerDiagnostics,
  ...inputDiagnostics,
  ...findingKinds,
};
const sarifLevels = { error: 'error', warning: 'warning', information: 'note', hint: 'note' };
/** The name under which a SARIF log gives the working folder. */
const ROOT = 'SRCROOT';

/** SARIF 2.1.0, as code scanning services read it. */
function toSarif({ diagnostics }: Report): object {
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  const rules = codes.map((id) => ({
    id,
    shortDescription: { text: kinds[id].explanation },
    defaultConfiguration: { level: sarifLevels[kinds[id].severity] },
  }));
  const results = diagnostics.map(({ code, severity, message, span, related }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: sarifLevels[severity],
    message: sarifMessage(message),
    locations: [sarifLocation(span)],
    relatedLocations: related?.map((note, id) => ({
      id,
      ...sarifLocation(note.span),
      message: sarifMessage(note.message),
    })),
  }));
  return {
    $schema: 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'sam8', fullName: manifest.displayName, version: manifest.version, rules } },
        originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(`.${sep}`).href } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}

/** Messages quote source, in which a SARIF reader would take `[R0](1)` for a link and `{0}` for a placeholder. */
function sarifMessage(text: string): object {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function sarifLocation({ file, line, start, end }: Span): object {
  const path = displayPath(file);
  const artifactLocation = isAbsolute(path)
    ? { uri: pathToFileURL(path).href }
    : { uri: path.split(sep).map(encodeURIComponent).join('/'), uriBaseId: ROOT };
  const region = { startLine: line + 1, startColumn: start + 1, endColumn: end + 1 };
  return { physicalLocation: { artifactLocation, region } };
}
