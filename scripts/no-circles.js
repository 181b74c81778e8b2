// An ESLint rule against circles of imports. The published ones pass over `import type`, which ties files together too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

function fileOf(specifier, importer) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), specifier);
  return [`${path}.ts`, resolve(path, 'index.ts')].find((file) => existsSync(file));
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    importsByFile.set(file, importedFiles.map(({ fileName }) => fileOf(fileName, file)).filter(Boolean));
  }
  return importsByFile.get(file);
}

/** The shortest chain of imports from one file to another. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, files] of chains) {
    if (file === to) return files;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...files, next]);
  }
}

export const noCircles = {
  create: (context) => ({
    'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source], ImportExpression'({ source }) {
      const imported = typeof source.value === 'string' && fileOf(source.value, context.filename);
      const circle = imported && chain(imported, context.filename);
      if (!circle) return;
      const names = circle.map((file) => relative(context.cwd, file)).join(' > ');
      context.report({ node: source, message: `This import leads back here: ${names}.` });
    },
  }),
};
