// What the server sends. The Go types of the same names are in package answer.
// Offsets count UTF-16 units, as JavaScript's strings do.

/** A fault or a warning. Its line is 0 if it has no place in the text. */
interface Problem { message: string; line: number; column: number; warning: boolean }

interface Source { name: string; text: string }

interface Rule { name: string; source: number; start: number; end: number; line: number; identity: boolean; disabled: boolean }

/** A top-level form of the user's rules. Only an expectation has an outcome. */
interface Form { line: number; text: string; outcome: "" | "passed" | "failed" }

/** The rules, and the texts that hold them. The first text is the user's own. */
interface Listing { sources: Source[]; rules: Rule[] }

/** Where a binding stands: count elements, from the one that path leads to. */
interface Place { binding: number; path: number[]; count: number }

/** A term's entry is an atom as it prints, or the indices of earlier entries. A dotted list holds the atom ".". */
type Entry = string | number[];

/** One rewrite. T is a term, or its index among the entries. */
interface Step<T> {
  /** -1 if a :memo function knew the result. */
  rule: number;
  term: T;
  path: number[];
  before: T;
  after: T;
  bindings: { name: string; value: T; fragment: boolean }[];
  matched: Place[];
  built: Place[];
  /** How many steps on the redex has its value. */
  over: number;
  /** The call whose guard is being tried, or "". */
  guarding: string;
}

interface Trace {
  expression: string;
  terms: Entry[];
  steps: Step<number>[];
  /** There were more steps than these. */
  cut: boolean;
  /** -1 if there is none, or it is too large to draw. */
  value: number;
  result: string;
  stop: string;
}

interface Run {
  /** null if the rules do not load. */
  listing: Listing | null;
  problems: Problem[];
  forms: Form[];
  textbook: boolean;
  expressionProblems: Problem[];
  trace: Trace | null;
}

interface Handout { listing: Listing; traces: Trace[] }

interface Verdict { rule: number; kind: "proved" | "holds" | "unsound" | "open"; text: string }

interface Redexes { terms: Entry[]; redexes: { step: Step<number>; position: string; result: string }[] }

interface Picture {
  nodes: { label: string; final: boolean; cyclic: boolean; cut: boolean }[];
  edges: Edge[];
}

interface Edge { from: number; to: number; label: string; note: string; cyclic: boolean }

interface Automaton { picture: Picture; caption: string; expression: string; simpler: string; notes: string[] }

/** A text to work on, from the menu or from a file. */
interface Sheet { group: string; title: string; name: string; rules: string; expression: string; lesson: string }

interface Exercise {
  title: string;
  parts: { kind: "text" | "rules" | "show"; text: string; output: string }[];
  task: string;
  wantsAnswer: boolean;
  hints: string[];
  solution: string;
}

interface Attempt { right: boolean; text: string }

/** The answer to each question. */
interface Answers {
  menu: Sheet[];
  open: Sheet;
  run: Run;
  check: Verdict[];
  why: string;
  amend: string;
  redexes: Redexes;
  graph: Picture;
  automaton: Automaton;
  lesson: Exercise;
  attempt: Attempt;
}

type Question = Partial<
  Record<"name" | "rules" | "expression" | "regex" | "file" | "lesson" | "answer", string> & Record<"source" | "rule", number>
>;
