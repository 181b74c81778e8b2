const PAGE_LINES = 1024;

/** Goes through all the items, and calls `add` for each line that one is on, if that line is wanted. */
type Walk<T> = (isWanted: (line: number) => boolean, add: (line: number, item: T) => void) => void;

/** Items by line. It fills a page at a time: the whole of a long file would triple the time of a hover after an edit. */
export class LineIndex<T> {
  private readonly pages = new Map<number, T[][]>();

  constructor(private readonly walk: Walk<T>) {}

  at(line: number): readonly T[] {
    const first = line - (line % PAGE_LINES);
    if (!this.pages.has(first)) this.pages.set(first, this.pageFrom(first));
    return this.pages.get(first)![line - first] ?? [];
  }

  private pageFrom(first: number): T[][] {
    const page = new Array<T[]>(PAGE_LINES);
    const isWanted = (line: number): boolean => line >= first && line < first + PAGE_LINES;
    this.walk(isWanted, (line, item) => {
      const items = (page[line - first] ??= []);
      if (items.at(-1) !== item) items.push(item);
    });
    return page;
  }
}
