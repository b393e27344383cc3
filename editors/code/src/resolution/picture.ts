// Draws constraints and their variables as SVG. Colours come from the style sheet alone.

import type { Constraint, Resolution } from "../protocol";
import type { Palette } from "./code";
import { BOX_HEIGHT, layOut, PADDING, VARIABLE_HEIGHT } from "./layout";
import type { Box, Region, VariableNode } from "./layout";
import { html } from "./markup";
import type { Links, Markup } from "./markup";

const MOST_ORIGINS = 3;
const LIST = new Intl.ListFormat("en-GB");

export function picture(resolution: Resolution, palette: Palette, links: Links): Markup {
  const { width, height, regions } = layOut(resolution, (uses) => caption(uses, links));
  const drawn = regions.map(
    (region) =>
      html`<g class="region ${region.reachable ? "reachable" : "unreachable"}">
        ${frame(region)} ${region.boxes.map((box) => box.mentions.map((variable) => edge(box, variable, palette)))}
        ${region.boxes.map((box) => boxNode(box, palette, links))}
        ${region.variables.map((variable) => variableNode(variable, palette))}
      </g>`,
  );
  return html`<figure class="picture">
    <svg width="${width}" height="${height}" role="group" aria-label="Constraints and their variables">${drawn}</svg>
  </figure>`;
}

/** `from + and 2, line 7`. The line is left out unless all the uses share it. */
function caption(uses: Constraint[], links: Links): string {
  const origins = [...new Set(uses.map(({ origin }) => origin))];
  const named = origins.length > MOST_ORIGINS ? [...origins.slice(0, MOST_ORIGINS), "others"] : origins;
  const lines = new Set(uses.flatMap(({ location }) => (location === null ? [] : [links.name(location)])));
  return [`from ${LIST.format(named)}`, ...(lines.size === 1 ? lines : [])].join(", ");
}

function frame(region: Region): Markup {
  const [name, meaning] = region.reachable
    ? ["Reachable", region.variables.length > 0 ? "a use can still decide these" : "no variable is left to decide"]
    : ["Unreachable", "no use can decide these"];
  return html`<rect class="frame" x="0" y="${region.top}" width="100%" height="${region.height}" rx="10" />
    <text class="heading" x="14" y="${region.top + 23}">${name}<tspan class="meaning" dx="10">${meaning}</tspan></text>`;
}

function edge(box: Box, variable: VariableNode, palette: Palette): Markup {
  const start = box.x + box.width;
  const bend = (start + variable.x) / 2;
  return html`<g class="edge ${palette.hue(variable.name)}" data-variables="${variable.name}">
    <path d="M ${start} ${box.y} C ${bend} ${box.y}, ${bend} ${variable.y}, ${variable.x} ${variable.y}" />
  </g>`;
}

function boxNode(box: Box, palette: Palette, links: Links): Markup {
  const names = box.mentions.map(({ name }) => name).join(" ");
  return html`<g class="box ${box.isType ? "type" : "constraint"}" data-variables="${names}" ${links.to(box.location)}>
    <title>${box.fullLabel}</title>
    <rect x="${box.x}" y="${box.y - BOX_HEIGHT / 2}" width="${box.width}" height="${BOX_HEIGHT}" rx="7" />
    <text class="label" x="${box.x + PADDING}" y="${box.y - 3}">${palette.paint(box.label, "tspan")}</text>
    <text class="caption" x="${box.x + PADDING}" y="${box.y + 13}">${box.caption}</text>
  </g>`;
}

function variableNode(variable: VariableNode, palette: Palette): Markup {
  const { name, value, x, y, width } = variable;
  const radius = VARIABLE_HEIGHT / 2;
  return html`<g class="variable ${value === null ? "open" : "chosen"} ${palette.hue(name)}" data-variables="${name}">
    <title>${value === null ? `${name} is not decided` : `${name} = ${value}`}</title>
    <rect x="${x}" y="${y - radius}" width="${width}" height="${VARIABLE_HEIGHT}" rx="${radius}" />
    <text class="label" x="${x + width / 2}" y="${y + 4}" text-anchor="middle">${name}</text>
    <text class="value" x="${x + width + 8}" y="${y + 4}">${variable.valueLabel}</text>
  </g>`;
}
