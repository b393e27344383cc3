// Places the picture: constraints down the left, their variables to the right, one region for
// what the type reaches and one for what it does not.

import type { Constraint, Group, Location, Resolution, Variable } from "../protocol";
import { namesIn, shorten, withoutContext } from "./code";

/** The advance of a monospaced character at the picture's font size. */
const CHARACTER = 7.9;
const MARGIN = 14;
const HEADING = 36;
const ROW = 54;
const GROUP_GAP = 10;
const REGION_GAP = 14;
const EDGE_SPAN = 76;
const LEAST_WIDTH = 420;
export const BOX_HEIGHT = 44;
export const VARIABLE_HEIGHT = 30;
export const PADDING = 11;

export interface Layout {
  width: number;
  height: number;
  regions: Region[];
}

export interface Region {
  reachable: boolean;
  top: number;
  height: number;
  boxes: Box[];
  variables: VariableNode[];
}

/** A node's left end, the height of its middle, and its width. */
interface Placed {
  x: number;
  y: number;
  width: number;
}

/** A constraint, or the expression's type. */
export interface Box extends Placed {
  isType: boolean;
  label: string;
  fullLabel: string;
  caption: string;
  location: Location | null;
  mentions: VariableNode[];
}

export interface VariableNode extends Placed, Variable {
  valueLabel: string;
}

/** Words for the uses that raised one and the same constraint. */
type Caption = (uses: Constraint[]) => string;

export function layOut(resolution: Resolution, caption: Caption): Layout {
  const type = withoutContext(resolution.type);
  const typeBox = { ...box(type, "the expression's type", resolution.location), isType: true };
  const inType = new Set(namesIn(type));
  const sharedWithType = ({ variables }: Constraint) => variables.filter((name) => inType.has(name)).length;
  const regions: Region[] = [];
  let top = 0;
  for (const reachable of [true, false]) {
    const groups = resolution.groups.filter((group) => group.reachable === reachable);
    if (!reachable && groups.length === 0) continue;
    const region: Region = { reachable, top, height: HEADING, boxes: [], variables: [] };
    if (reachable) {
      region.boxes.push({ ...typeBox, y: top + HEADING + BOX_HEIGHT / 2 });
      region.height += ROW + (groups.length > 0 ? GROUP_GAP : 0);
    }
    groups.forEach((group, index) => {
      region.height += index > 0 ? GROUP_GAP : 0;
      // Constraints on the type's own variables go first, nearest to it.
      const constraints = group.constraints.toSorted((a, b) => sharedWithType(b) - sharedWithType(a));
      addGroup(region, { ...group, constraints }, caption);
    });
    if (reachable) typeBox.mentions.push(...region.variables.filter(({ name }) => inType.has(name)));
    region.height += MARGIN - (ROW - BOX_HEIGHT);
    regions.push(region);
    top += region.height + REGION_GAP;
  }
  return { width: alignColumns(regions), height: top - REGION_GAP, regions };
}

function box(text: string, caption: string, location: Location | null): Box {
  const [label, short] = [shorten(text, 44), shorten(caption, 44)];
  const width = Math.ceil(Math.max(widthOf(label), widthOf(short) * 0.8)) + 2 * PADDING;
  return { x: MARGIN, y: 0, width, isType: false, label, fullLabel: text, caption: short, location, mentions: [] };
}

/** Adds a band of rows to the region. Each of its two columns is centred in the band. */
function addGroup(region: Region, group: Group, caption: Caption): void {
  const distinct = group.constraints.filter(
    ({ text }, index) => group.constraints.findIndex((other) => other.text === text) === index,
  );
  const rows = Math.max(distinct.length, group.variables.length);
  const middle = (row: number, of: number) =>
    region.top + region.height + ((rows - of) / 2 + row) * ROW + BOX_HEIGHT / 2;

  // Ordering variables by the mean row of their constraints keeps edges from crossing much.
  const meanRow = ({ name }: Variable) => {
    const users = distinct.flatMap((constraint, row) => (constraint.variables.includes(name) ? [row] : []));
    return users.reduce((sum, row) => sum + row, 0) / Math.max(1, users.length);
  };
  const undecided = group.outcome === "ambiguous" ? "= ?" : "";
  const variables = group.variables
    .toSorted((a, b) => meanRow(a) - meanRow(b))
    .map((variable, row) => ({
      ...variable,
      x: 0,
      y: middle(row, group.variables.length),
      width: Math.max(VARIABLE_HEIGHT, Math.ceil(widthOf(variable.name)) + 16),
      valueLabel: variable.value === null ? undecided : `= ${shorten(variable.value, 24)}`,
    }));
  region.variables.push(...variables);
  distinct.forEach((constraint, row) => {
    const uses = group.constraints.filter(({ text }) => text === constraint.text);
    region.boxes.push({
      ...box(constraint.text, caption(uses), constraint.location),
      y: middle(row, distinct.length),
      mentions: variables.filter(({ name }) => constraint.variables.includes(name)),
    });
  });
  region.height += rows * ROW;
}

/** Gives all boxes one width, puts the variables beside them, and returns the picture's width. */
function alignColumns(regions: Region[]): number {
  const boxes = regions.flatMap((region) => region.boxes);
  const variables = regions.flatMap((region) => region.variables);
  const boxWidth = Math.max(...boxes.map(({ width }) => width));
  for (const each of boxes) each.width = boxWidth;
  for (const variable of variables) variable.x = MARGIN + boxWidth + EDGE_SPAN;
  const ends = variables.map(({ x, width, valueLabel }) => x + width + PADDING + widthOf(valueLabel));
  return Math.ceil(Math.max(LEAST_WIDTH, MARGIN + boxWidth, ...ends)) + MARGIN;
}

function widthOf(text: string): number {
  return Array.from(text).length * CHARACTER;
}
