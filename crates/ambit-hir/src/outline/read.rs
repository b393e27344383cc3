//! Finding the declarations in a syntax tree, without looking inside their bodies.

use std::ops::Range;
use std::sync::Arc;

use ambit_solver::Name;
use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{GreenNode, GreenNodeData, NodeOrToken, SyntaxKind, SyntaxNode};
use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};

use super::{Extent, NameList, Shape, Snippet, TypeShape, Unit};
use crate::{Path, TypeSort, side_by_side};

/// The units of a whole file. A large one is read as two halves at once.
pub(super) fn all_units(file: &GreenNodeData) -> Vec<Unit> {
    const MANY_CHILDREN: usize = 2000;
    let count = file.children().len();
    // A signature is never part of what comes before it.
    let is_signature = |kind: SyntaxKind| kind == SyntaxKind::Signature;
    let mut later = file.children().skip(count / 2).map(|child| child.kind().into());
    let Some(past_middle) = later.position(is_signature).filter(|_| count >= MANY_CHILDREN) else {
        return units(file, 0..count, 0.into());
    };
    let middle = count / 2 + past_middle;
    let second_half = || {
        let start = file.children().take(middle).map(|child| child.text_len()).sum();
        units(file, middle..count, start)
    };
    let (mut first, second) = side_by_side(|| units(file, 0..middle, 0.into()), second_half);
    first.extend(second.unwrap_or_else(second_half));
    first
}

/// The units among the children `window` of `parent`, the first of which begins at `start`.
pub(super) fn units(
    parent: &GreenNodeData,
    window: Range<usize>,
    mut start: TextSize,
) -> Vec<Unit> {
    let mut units: Vec<Unit> = Vec::new();
    // The units that span several children, with the position of their last.
    let mut spans: Vec<(usize, usize)> = Vec::new();
    let mut expects_more = false;
    for (position, child) in parent.children().enumerate().take(window.end).skip(window.start) {
        let range = TextRange::at(start, child.text_len());
        start = range.end();
        let last = units.last().map(|unit| &unit.shape);
        let continues = match child {
            // A pragma at the end of a class is trivia, and so outside its node.
            NodeOrToken::Token(token) => {
                token.kind() == SyntaxKind::Pragma.into()
                    && matches!(last, Some(Shape::Type(shape)) if shape.sort == TypeSort::Class)
            }
            NodeOrToken::Node(green) => {
                let node = SyntaxNode::new_root(green.to_owned());
                let broken = ast::has_error(&node);
                let unit = unit(&node, Extent { range, first_child: position }, broken);
                let is_equation = matches!(unit.shape, Shape::Function(_));
                let continues =
                    is_equation && last == Some(&unit.shape) && (expects_more || broken);
                // A variable has one equation, so a second is a duplicate.
                expects_more = is_equation && (broken || has_parameters(green));
                if !continues {
                    units.push(unit);
                }
                continues
            }
        };
        if continues && let Some(index) = units.len().checked_sub(1) {
            units[index].extent.range = units[index].extent.range.cover(range);
            spans.pop_if(|(spanning, _)| *spanning == index);
            spans.push((index, position));
        }
    }
    for (index, last) in spans {
        let children = parent.children().take(last + 1).skip(units[index].extent.first_child);
        let children = children.map(|child| child.to_owned());
        units[index].syntax =
            Snippet::Tree(GreenNode::new(SyntaxKind::SourceFile.into(), children));
    }
    units
}

fn has_parameters(equation: &GreenNodeData) -> bool {
    equation.children().any(|child| ast::Pat::can_cast(child.kind().into()))
}

/// The units in the block of a class, an instance or an `overload`.
pub(super) fn members(parent: &SyntaxNode) -> Vec<Unit> {
    let Some(block) = parent.children().find(|child| child.kind() == SyntaxKind::Decls) else {
        return Vec::new();
    };
    let green = block.green();
    units(&green, 0..green.children().len(), block.text_range().start())
}

fn unit(node: &SyntaxNode, extent: Extent, broken: bool) -> Unit {
    let syntax = Snippet::Tree(node.green().into_owned());
    let mut members = Vec::new();
    let mut in_header = false;
    let is_preamble = |unit: &Unit| unit.shape == Shape::Preamble;
    let shape = match ast::Decl::cast(node.clone()) {
        Some(ast::Decl::Fun(it)) => it.name().map(|name| Shape::Function(name_of(&name))),
        Some(ast::Decl::Pat(it)) => {
            Some(Shape::Pattern(names(it.pat().iter().flat_map(ast::Pat::variables))))
        }
        Some(ast::Decl::Signature(it)) => Some(Shape::Signature(names(it.names()))),
        Some(ast::Decl::Assume(it)) => Some(Shape::Assume(names(it.names()))),
        Some(ast::Decl::Foreign(it)) => it.name().map(|name| {
            members.push(primitive(name_of(&name), extent.range.len()));
            Shape::Signature(names([name].into_iter()))
        }),
        Some(ast::Decl::Data(it)) => data_shape(&it, broken).map(Arc::new).map(Shape::Type),
        Some(ast::Decl::Type(it)) => it
            .name()
            .map(|name| Shape::Type(Arc::new(TypeShape::new(name_of(&name), TypeSort::Synonym)))),
        Some(ast::Decl::Class(it)) => it.name().map(|name| {
            members = self::members(node);
            in_header = members.iter().any(is_preamble);
            let signatures = members.iter().filter(|it| matches!(it.shape, Shape::Signature(_)));
            let selectors = distinct(signatures.flat_map(|it| it.shape.names()).copied());
            // A signature without its `::` reads as a broken equation.
            let damaged = members.iter().filter(|member| member.syntax.has_error());
            let mut skipped = if broken { skipped_names(node) } else { NameList::new() };
            skipped.extend(damaged.flat_map(|it| it.shape.names()).copied());
            skipped.retain(|name| !selectors.contains(name));
            Shape::Type(Arc::new(TypeShape {
                selectors,
                skipped,
                ..TypeShape::new(name_of(&name), TypeSort::Class)
            }))
        }),
        Some(ast::Decl::Instance(it)) => {
            members = self::members(node);
            Some(Shape::Instance(it.head().and_then(|head| head.class()).map(|it| Path::of(&it))))
        }
        Some(ast::Decl::Overload(_)) => {
            members = self::members(node);
            in_header = !is_one_definition(&members);
            Some(Shape::Overload)
        }
        Some(ast::Decl::Default(_) | ast::Decl::DefaultClause(_)) => Some(Shape::Default),
        None if node.kind() == SyntaxKind::Error => None,
        Some(ast::Decl::Fixity(_)) | None => {
            in_header = true;
            Some(Shape::Preamble)
        }
    };
    let shape = shape.unwrap_or_else(|| Shape::Junk(all_names(node).collect()));
    Unit { shape, syntax, extent, members, in_header }
}

/// The binding that a signature of this length declares.
pub(super) fn primitive(name: Name, length: TextSize) -> Unit {
    let extent = Extent { range: TextRange::up_to(length), first_child: 0 };
    let (shape, syntax) = (Shape::Primitive(name), Snippet::text(""));
    Unit { shape, syntax, extent, members: Vec::new(), in_header: false }
}

fn is_one_definition(members: &[Unit]) -> bool {
    let shapes: Vec<&Shape> = members.iter().map(|member| &member.shape).collect();
    match shapes[..] {
        [Shape::Function(_)] => true,
        [Shape::Signature(names), Shape::Function(name)] => names[..] == [*name],
        _ => false,
    }
}

impl TypeShape {
    pub(super) fn new(name: Name, sort: TypeSort) -> TypeShape {
        let (constructors, selectors, deriving) = Default::default();
        TypeShape { name, sort, constructors, selectors, deriving, skipped: NameList::new() }
    }
}

fn data_shape(data: &ast::DataDecl, broken: bool) -> Option<TypeShape> {
    let constructors = || data.constructors().filter(|it| it.name().is_some());
    let labels = constructors().flat_map(|it| it.fields()).flat_map(|field| field.names());
    let classes = data.deriving().into_iter().flat_map(|deriving| deriving.classes());
    Some(TypeShape {
        constructors: constructors().filter_map(|it| it.name()).map(|it| name_of(&it)).collect(),
        selectors: distinct(labels.map(|label| name_of(&label))),
        deriving: classes.map(|class| Path::of(&class)).collect(),
        skipped: if broken { skipped_names(data.syntax()) } else { NameList::new() },
        ..TypeShape::new(name_of(&data.name()?), TypeSort::Data)
    })
}

fn name_of(ident: &impl Ident) -> Name {
    Name::new(ident.text())
}

fn names(idents: impl Iterator<Item = impl Ident>) -> NameList {
    idents.map(|ident| name_of(&ident)).collect()
}

fn distinct(names: impl Iterator<Item = Name>) -> Vec<Name> {
    let mut seen = FxHashSet::default();
    names.filter(|&name| seen.insert(name)).collect()
}

fn skipped_names(node: &SyntaxNode) -> NameList {
    let mut names = NameList::new();
    for child in node.children() {
        match child.kind() {
            SyntaxKind::Error => names.extend(all_names(&child)),
            // What a default method's body loses is no member of the class.
            SyntaxKind::FunDecl => {}
            _ => names.extend(skipped_names(&child)),
        }
    }
    names
}

fn all_names(node: &SyntaxNode) -> impl Iterator<Item = Name> + use<> {
    let tokens = node.descendants_with_tokens().filter_map(NodeOrToken::into_token);
    tokens.filter(|token| token.kind().is_name()).map(|token| Name::new(token.text()))
}
