// The results of Ambit's own requests. All strings are plain text; docs/protocol.md has the details.

export interface Position {
  line: number;
  character: number;
}

export interface Location {
  uri: string;
  range: { start: Position; end: Position };
}

/** The result of `ambit/resolution`. */
export interface Resolution {
  binding: string;
  expression: string;
  type: string;
  location: Location;
  groups: Group[];
}

/** Constraints that share variables, and so are decided together. */
export interface Group {
  reachable: boolean;
  outcome: Outcome;
  summary: string;
  variables: Variable[];
  constraints: Constraint[];
  search: SearchNode[];
}

export type Outcome =
  | "deferred"
  | "context"
  | "instances"
  | "defaultClauses"
  | "numericDefault"
  | "unobserved"
  | "ambiguous"
  | "unsatisfiable"
  | "solverLimit";

export interface Variable {
  name: string;
  value: string | null;
}

export interface Constraint {
  text: string;
  variables: string[];
  /** The name or literal whose use raised it. */
  origin: string;
  location: Location | null;
}

export interface SearchNode {
  kind: "goal" | "candidate" | "solution" | "deadEnd" | "cut" | "omitted";
  label: string;
  detail: string | null;
  location: Location | null;
  children: SearchNode[];
}
