// Puts a run's tables into docs/performance.md, between two marks. The prose around them is left as it is.

const [START, END] = ['<!-- figures: written by `npm run bench -- --docs` -->', '<!-- end of figures -->'];
const SECTION = /<!-- suite (\S+) -->\n([\s\S]*?)(?=<!-- suite |$)/g;

/** The page with these suites' sections renewed. Those of other suites stay, and all stand in the given order. */
export function withSections(page: string, sections: ReadonlyMap<string, string>, order: readonly string[]): string {
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) throw new Error(`The page needs the lines ${START} and ${END}`);
  const earlier = new Map([...page.slice(start, end).matchAll(SECTION)].map(([, name, text]) => [name, text]));
  const texts = order.flatMap((name) => {
    const text = sections.get(name) ?? earlier.get(name);
    return text === undefined ? [] : [`<!-- suite ${name} -->\n\n${text.trim()}`];
  });
  return `${page.slice(0, start)}${[START, ...texts].join('\n\n')}\n\n${page.slice(end)}`;
}
