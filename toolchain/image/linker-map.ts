// The module map of IAR's linker, XLINK, as text or HTML. It nests modules, parts of segments, and their symbols.

export interface MapPart {
  module: string;
  segment: string;
  /** CODE is program memory, IDATA the register file with the page in the upper byte, and DATA the control registers. */
  space: string;
  first: number;
  /** One below `first` for an empty part. */
  last: number;
  symbols: { name: string; address: number }[];
}

export interface LinkerMap {
  /** Absent where the map does not say. */
  isReducedCore?: boolean;
  /** Constants, which belong to no part, are left out. */
  parts: MapPart[];
}

const RANGE = /(?<space>[A-Z]+) +(?<first>[\dA-F]+)(?: - (?<last>[\dA-F]+))?/.source;

export function isLinkerMap(text: string): boolean {
  return /IAR Universal Linker/.test(text) && /module map/i.test(text);
}

export function readLinkerMap(text: string): LinkerMap {
  const core = /__core\b[^]{0,60}?\b(sam8\w*)/.exec(text)?.[1];
  const parts = /<a name="MM\\/i.test(text) ? partsOfHtml(text) : partsOfText(text);
  return { isReducedCore: core?.endsWith('ri'), parts };
}

function partFrom(module: string, segment: string, { space, first, last }: Record<string, string>): MapPart {
  const start = parseInt(first, 16);
  return { module, segment, space, first: start, last: last ? parseInt(last, 16) : start - 1, symbols: [] };
}

function partsOfText(text: string): MapPart[] {
  const [, section = ''] = text.split(/^ *\* +MODULE MAP +\* *$/m);
  const lines = section.split(/^ *\* +[A-Z][A-Z ]*\* *$/m, 1)[0].split('\n');
  const partLine = new RegExp(`segment, address: +${RANGE}`);
  const parts: MapPart[] = [];
  let module = '';
  let part: MapPart | undefined;
  lines.forEach((line, index) => {
    const range = partLine.exec(line)?.groups;
    const moduleName = /MODULE, NAME : (\S+)/.exec(line)?.[1];
    if (moduleName) module = moduleName;
    if (moduleName || line.startsWith('Absolute parts')) part = undefined;
    if (range) parts.push((part = partFrom(module, lines[index - 1].trim(), range)));
    // A long name pushes its address to the next line.
    const [, name, address] = /^ {11}(\S+)\s+([\dA-F]{4,8})\b/.exec(`${line}\n${lines[index + 1]}`) ?? [];
    if (name) part?.symbols.push({ name, address: parseInt(address, 16) });
  });
  return parts;
}

/** Rows and cells are never closed and their columns shift, so the anchors are read in order. */
function partsOfHtml(html: string): MapPart[] {
  const partText = new RegExp(`^\\s*(?<segment>\\S+)\\s.{0,20}?segment\\s+${RANGE}`, 's');
  const parts: MapPart[] = [];
  let part: MapPart | undefined;
  for (const piece of html.split(/<a name="MM\\/i).slice(1)) {
    const [module, name] = piece.slice(0, piece.indexOf('"')).split('\\');
    const text = piece.slice(piece.indexOf('>') + 1).replace(/<[^<>]*>|&nbsp;/g, ' ');
    const described = name?.startsWith('Segpart_') ? partText.exec(text)?.groups : undefined;
    // The name's own cell may go on with notes, such as "calls direct".
    const address = /^[^>]*>\s*(?:<[^<>]*>\s*)*([\dA-F]{4,8})\b/.exec(piece.split(/<td/i, 2)[1] ?? '')?.[1];
    if (described) parts.push((part = partFrom(module, described.segment, described)));
    else if (name && address) part?.symbols.push({ name, address: parseInt(address, 16) });
    else part = undefined;
    if (/<i>Absolute parts<\/i>/i.test(piece)) part = undefined;
  }
  return parts;
}
