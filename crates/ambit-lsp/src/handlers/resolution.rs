//! The resolution view as JSON. docs/protocol.md gives its shape.

use ambit_ide::{ConstraintGroup, FileRange, GroupOutcome, SearchNode, SearchNodeKind};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::TextDocumentPositionParams;

use crate::snapshot::Snapshot;

pub(crate) fn view(snapshot: &Snapshot, params: &TextDocumentPositionParams) -> Result<Value> {
    let Some(view) = snapshot.analysis.resolution_view(snapshot.file_position(params)) else {
        return Ok(Value::Null);
    };
    Ok(json!({
        "binding": view.binding,
        "expression": view.expression,
        "type": view.ty,
        "location": snapshot.location(view.location),
        "groups": Value::from_iter(view.groups.iter().map(|it| group(snapshot, it))),
        "text": view.text,
    }))
}

fn group(snapshot: &Snapshot, group: &ConstraintGroup) -> Value {
    let variables = group.variables.iter().map(|it| json!({"name": it.name, "value": it.value}));
    let constraints = group.constraints.iter().map(|constraint| {
        json!({
            "text": constraint.text,
            "variables": constraint.variables,
            "origin": constraint.origin,
            "location": location(snapshot, constraint.location),
        })
    });
    json!({
        "reachable": group.reachable,
        "outcome": match group.outcome {
            GroupOutcome::Deferred => "deferred",
            GroupOutcome::Context => "context",
            GroupOutcome::Instances => "instances",
            GroupOutcome::DefaultClauses => "defaultClauses",
            GroupOutcome::NumericDefault => "numericDefault",
            GroupOutcome::Unobserved => "unobserved",
            GroupOutcome::Ambiguous => "ambiguous",
            GroupOutcome::Unsatisfiable => "unsatisfiable",
            GroupOutcome::SolverLimit => "solverLimit",
        },
        "summary": group.summary,
        "variables": Value::from_iter(variables),
        "constraints": Value::from_iter(constraints),
        "search": search(snapshot, &group.search),
    })
}

fn search(snapshot: &Snapshot, nodes: &[SearchNode]) -> Value {
    let convert = |node: &SearchNode| {
        json!({
            "kind": match node.kind {
                SearchNodeKind::Goal => "goal",
                SearchNodeKind::Candidate => "candidate",
                SearchNodeKind::Solution => "solution",
                SearchNodeKind::DeadEnd => "deadEnd",
                SearchNodeKind::Cut => "cut",
                SearchNodeKind::Omitted => "omitted",
            },
            "label": node.label,
            "detail": node.detail,
            "location": location(snapshot, node.location),
            "children": search(snapshot, &node.children),
        })
    };
    nodes.iter().map(convert).collect()
}

fn location(snapshot: &Snapshot, place: Option<FileRange>) -> Value {
    json!(place.and_then(|place| snapshot.location(place)))
}
