import XmlBuilder from 'fast-xml-builder';
import { printable } from '../report';
import type { TestResult } from '../test-protocol';
import { failureLines, portablePath, warningLines } from './describe';

/** One suite for each scenario file. */
export function toJunit(results: readonly TestResult[]): string {
  const testsuite = [...new Set(results.map(({ file }) => file))].map((path) => {
    const ofFile = results.filter(({ file }) => file === path);
    return { '@_name': text([portablePath(path)]), ...totals(ofFile), testcase: ofFile.map(testCase) };
  });
  return new XmlBuilder({
    ignoreAttributes: false,
    format: true,
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
  }).build({
    '?xml': { '@_version': '1.0', '@_encoding': 'UTF-8' },
    testsuites: { '@_name': 'sam8 test', ...totals(results), testsuite },
  });
}

function testCase(result: TestResult): object {
  const { name, line, wallSeconds, status, failure } = result;
  const warnings = warningLines(result);
  const file = text([portablePath(result.file)]);
  return {
    '@_name': text([name]),
    '@_classname': file,
    '@_file': file,
    '@_line': line,
    '@_time': wallSeconds.toFixed(3),
    [status === 'error' ? 'error' : 'failure']: failure && {
      '@_message': text([failure.message]),
      '#text': text(failureLines(result)),
    },
    'system-err': warnings.length > 0 ? text(warnings) : undefined,
  };
}

function totals(results: readonly TestResult[]): object {
  return {
    '@_tests': results.length,
    '@_failures': results.filter(({ status }) => status === 'failed').length,
    '@_errors': results.filter(({ status }) => status === 'error').length,
    '@_time': results.reduce((sum, { wallSeconds }) => sum + wallSeconds, 0).toFixed(3),
  };
}

/** XML cannot hold control characters, FFFEH or FFFFH, even escaped. */
function text(lines: string[]): string {
  return lines
    .map(printable)
    .join('\n')
    .replace(/[\uFFFE\uFFFF]/g, '\uFFFD');
}
