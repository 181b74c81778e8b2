// Writes the files that are derived from the source at build time. Git ignores them by their name or folder.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { assemblerDiagnostics } from '../toolchain/assembler';
import { inputDiagnostics } from '../toolchain/project';
import { deviceJsonSchema, projectJsonSchema } from '../toolchain/project/json-schema';
import { scenarioJsonSchema } from '../debugger/scenarios/schema';
import { generateCheckedForms, generatePlainLoop } from '../emulator/cpu/generator';
import { findingKinds } from '../toolchain/analysis';
import { textMateGrammar } from '../syntaxes/grammar';

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

const generators: Record<string, () => string> = {
  'emulator/cpu/plain.generated.ts': generatePlainLoop,
  'emulator/cpu/checked.generated.ts': generateCheckedForms,
  'dist/schemas/sam8.schema.json': () =>
    json(projectJsonSchema({ ...assemblerDiagnostics, ...inputDiagnostics, ...findingKinds })),
  'dist/schemas/device.schema.json': () => json(deviceJsonSchema()),
  'dist/schemas/scenario.schema.json': () => json(scenarioJsonSchema()),
  'dist/syntaxes/sam8.tmLanguage.json': () => json(textMateGrammar()),
};

for (const [path, generate] of Object.entries(generators)) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, generate());
}
