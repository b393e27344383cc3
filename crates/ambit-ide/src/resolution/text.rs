//! The resolution view as text, for `ambit explain` and for editors that cannot draw it.

use std::fmt::Write;

use crate::render::prose::code;
use crate::{Analysis, Columns, ConstraintGroup, ResolutionView, SearchNode, SearchNodeKind};

pub(super) fn print(analysis: &Analysis, view: &ResolutionView) -> String {
    let mut text = format!("{} :: {}\n", view.expression, view.ty);
    if view.groups.is_empty() {
        text += "\nNothing here is overloaded.\n";
    }
    for group in &view.groups {
        text.push('\n');
        print_group(analysis, &mut text, group);
    }
    text
}

fn print_group(analysis: &Analysis, text: &mut String, group: &ConstraintGroup) {
    let names: Vec<&str> = group.variables.iter().map(|variable| variable.name.as_str()).collect();
    let heading = match group.reachable {
        _ if names.is_empty() => "No variables".to_string(),
        true => format!("Reachable: {}", names.join(", ")),
        false => format!("Unreachable: {}", names.join(", ")),
    };
    _ = writeln!(text, "{heading}");
    let width = group.constraints.iter().map(|each| each.text.chars().count()).max().unwrap_or(0);
    for constraint in &group.constraints {
        _ = write!(text, "  {:width$}  from {}", constraint.text, code(&constraint.origin));
        if let Some(location) = constraint.location {
            let at = analysis.lines(location.file).position(location.range.start(), Columns::Chars);
            _ = write!(text, " at {}:{}", at.line + 1, at.column + 1);
        }
        text.push('\n');
    }
    _ = writeln!(text, "  {}", group.summary);
    print_nodes(text, &group.search, "  ");
}

fn print_nodes(text: &mut String, nodes: &[SearchNode], indent: &str) {
    for (index, node) in nodes.iter().enumerate() {
        let (branch, below) =
            if index + 1 == nodes.len() { ("└─", "   ") } else { ("├─", "│  ") };
        let word = match node.kind {
            SearchNodeKind::Goal => "goal: ",
            SearchNodeKind::Solution => "solution: ",
            SearchNodeKind::DeadEnd => "dead end: ",
            SearchNodeKind::Cut => "cut: ",
            SearchNodeKind::Candidate | SearchNodeKind::Omitted => "",
        };
        let detail = node.detail.as_ref().map(|detail| format!(" ({detail})")).unwrap_or_default();
        _ = writeln!(text, "{indent}{branch} {word}{}{detail}", node.label);
        print_nodes(text, &node.children, &format!("{indent}{below}"));
    }
}
