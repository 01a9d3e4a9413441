import { createRequire } from 'node:module';
import { Command, CommanderError, Option } from 'commander';
import type { BuildFlags } from './build/command.js';
import { reportFailure, SUCCESS, WRONG_USAGE } from './failure.js';
import { addCompilerFlags, addFileFlags, addPlanningFlags, count, repeated } from './flags.js';
import type { DescribeFlags, ExplainFlags, RunFlags } from './query-commands.js';
import { printableLines, type Terminal } from './terminal.js';

const FILES =
  "CSV, TSV, JSON or JSON Lines, gzipped or not. Each is the table of its base name; name=file renames it, name='logs/*.csv' reads several as one, and name=- is standard input";

const EXAMPLES = {
  run: `rowjit run "SELECT city, SUM(amount) AS total FROM orders GROUP BY city" orders.csv
  rowjit run "SELECT * FROM people WHERE age >= :age" people=customers.json --param age=18
  cat orders.csv | rowjit run report.sql orders=- --format csv`,
  explain: `rowjit explain "SELECT name FROM users WHERE age >= 18" users.json
  rowjit explain queries.sql --name adults --schema schema.json`,
  describe: `rowjit describe orders.csv people=customers.json --values 10`,
  build: `rowjit build queries.sql --schema schema.json
  rowjit build sql --sample orders.csv people=customers.json --out src/generated --watch`,
};

function addCommand(program: Command, name: keyof typeof EXAMPLES, description: string): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText('after', `\nExamples:\n  ${EXAMPLES[name]}`)
    .showHelpAfterError(`See rowjit ${name} --help.`);
}

function addQueryCommand(program: Command, name: 'run' | 'explain', description: string): Command {
  return addCommand(program, name, description)
    .argument('<sql>', 'a query, or a .sql file')
    .argument('[files...]', FILES)
    .option('--name <query>', 'which query of the .sql file, where it has several');
}

/** Each command is loaded when it is called, so that none waits for the libraries of the others. */
function defineProgram(terminal: Terminal, finish: (status: number) => void): Command {
  const { version } = createRequire(import.meta.url)('rowjit/package.json');
  const program = new Command('rowjit')
    .description('Query CSV and JSON files with SQL, and compile SQL to JavaScript.')
    .version(version)
    .addHelpText('after', `\nExample:\n  ${EXAMPLES.run.split('\n', 1)}`)
    .addHelpText('afterAll', '\nExit status: 0 for success, 1 for a fault in the query or the data, 2 for wrong usage.')
    .showHelpAfterError('See rowjit --help.')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(printableLines(text)),
    });

  const format = new Option('-f, --format <format>', 'by default a table on a terminal, and JSON elsewhere');
  const run = addQueryCommand(program, 'run', 'run a query on files and print its result')
    .option('-p, --param <[name=]value>', 'a value for :name, or for the next ? (repeatable)', repeated)
    .addOption(format.choices(['table', 'json', 'ndjson', 'csv']))
    .option('--analyze', "print the plan with each step's rows and time to standard error")
    .option('--keep-formulas', "in CSV, don't put ' before text that a spreadsheet would run")
    .action(async (sql: string, files: string[], flags: RunFlags) => {
      await (await import('./query-commands.js')).run(sql, files, flags, terminal);
    });

  const explain = addQueryCommand(program, 'explain', "print a query's plan and JavaScript without running it").action(
    async (sql: string, files: string[], flags: ExplainFlags) => {
      await (await import('./query-commands.js')).explain(sql, files, flags, terminal);
    },
  );

  const describe = addCommand(program, 'describe', "print the files' tables, with their columns and types")
    .argument('<files...>', FILES)
    .option('--values <count>', 'list the values of each column that has at most this many', count(0))
    .option('--json', 'print a schema file')
    .action(async (files: string[], flags: DescribeFlags) => {
      await (await import('./query-commands.js')).describe(files, flags, terminal);
    });
  addFileFlags(describe);

  const samples = new Option('--sample <files...>', 'data files that show the columns, named as for run');
  const build = addCommand(program, 'build', 'compile .sql files to typed JavaScript modules that need no dependency')
    .argument('[inputs...]', '.sql files, or folders of them')
    .option('-o, --out <folder>', 'where to write; by default beside each input')
    .addOption(new Option('--check', 'write nothing, and fail if the output is out of date').conflicts('watch'))
    .option('-w, --watch', 'build again whenever an input, the schema or a sample changes')
    .option('--mjs', 'write .mjs and .d.mts files, for a CommonJS package')
    .addOption(new Option('--row-mode <mode>', 'the form of result rows').choices(['object', 'array']))
    .option('--functions <module>', 'a module that exports your own scalar functions')
    .option('--runtime <module>', 'import the runtime from this module, and write no copy of it')
    .option('--snapshot <table>', 'a table of the schema that will be a snapshot (repeatable)', repeated)
    .addOption(samples.conflicts('schema'))
    .action(async (inputs: string[], flags: BuildFlags) => {
      finish(await (await import('./build/command.js')).build(inputs, flags, terminal));
    });

  for (const command of [run, explain, build]) {
    if (command !== run) addPlanningFlags(command);
    addCompilerFlags(command);
    addFileFlags(command);
  }
  return program;
}

/** SQL that starts with a `--` comment looks like a flag, until a space stands before it. */
function protectLeadingComments(commandLine: readonly string[], program: Command): string[] {
  const options = program.commands.flatMap((command) => command.options);
  const takesValue = (flag: string): boolean =>
    options.some(({ long, short, required }) => required && (flag === long || flag === short));
  return commandLine.map((argument, at) => {
    const isValue = takesValue(argument.split('=', 1)[0]) || (at > 0 && takesValue(commandLine[at - 1]));
    return /^--.*[\r\n]/.test(argument) && !isValue ? ` ${argument}` : argument;
  });
}

/** Runs a command, and gives its exit status. */
export async function runCommandLine(commandLine: readonly string[], terminal: Terminal): Promise<number> {
  let status = SUCCESS;
  const program = defineProgram(terminal, (result) => {
    status = result;
  });
  try {
    await program.parseAsync(protectLeadingComments(commandLine, program), { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? SUCCESS : WRONG_USAGE;
    return reportFailure(terminal, error);
  }
}
