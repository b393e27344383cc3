//! Adds a missing constructor to the type in this file that its uses require.
//!
//! ```text
//! data Shape = Point
//! shapes = [Point, Label "here"]
//! ```
//! becomes
//! ```text
//! data Shape = Point | Label String
//! shapes = [Point, Label "here"]
//! ```

use ambit_hir::{Owner, Site, TypeDecl, type_def};
use ambit_infer::decls;
use ambit_solver::{Con, Leaves, Pred, Relation, Type};
use ambit_syntax::ast::{self, AstNode};
use ambit_syntax::{SyntaxKind, is_constructor_name};

use super::define_name::required_type;
use super::derive_instance::can_derive;
use super::edit::Speller;
use super::slot::Wanted;
use super::{Fault, Offers, Source};
use crate::TextEdit;
use crate::types::parameters;

pub(super) fn offer(source: &Source<'_>, fault: &Fault<'_>, offers: &mut Offers) -> Option<()> {
    let db = source.db;
    let path = Wanted::of(source, fault.finding()?.1)?.path()?;
    let is_record = source.around(fault.range).nth(1)?.kind() == SyntaxKind::RecordExpr;
    (path.qualifier.is_none() && is_constructor_name(path.name.as_str()) && !is_record)
        .then_some(())?;
    let ty = required_type(source, path)?.ty;
    let (&Type::Con(Con::Named(symbol)), arguments) = ty.final_result().spine() else {
        return None;
    };
    let data = TypeDecl::of(symbol);
    let syntax: ast::DataDecl = source.node_at(source.range_of(Site::head(Owner::Type(data)))?)?;
    (!syntax.is_newtype() && !ast::has_error(syntax.syntax())).then_some(())?;

    let fields: Vec<Type> =
        parameters(&ty).map(|field| over_parameters(field, &arguments)).collect();
    keeps_derived_instances(source, data, &fields).then_some(())?;
    let mut speller = Speller::new(source);
    let mut text = path.name.prefix_form();
    for field in &fields {
        text = text + " " + &speller.atom(&decls::data_info(db, data).params, field)?;
    }
    let title = format!("Add the constructor `{text}` to `{}`", symbol.name);
    offers.add(source, title, speller.with_imports([append(source, &syntax, &text)?]))
}

/// A variable that the result lacks becomes an error, since no field can have it.
fn over_parameters(field: &Type, arguments: &[&Type]) -> Type {
    match (arguments.iter().position(|&argument| argument == field), field) {
        (Some(position), _) => Type::Bound(position as u32),
        (_, Type::App(app)) => Type::app(
            over_parameters(&app.function, arguments),
            over_parameters(&app.argument, arguments),
        ),
        _ if field.has(Leaves::BOUND) => Type::Error,
        _ => field.clone(),
    }
}

fn keeps_derived_instances(source: &Source<'_>, data: TypeDecl, fields: &[Type]) -> bool {
    let db = source.db;
    let Some(def) = type_def(db, data).as_data() else { return false };
    let info = decls::data_info(db, data);
    let whole = Type::named(data.symbol(db)).apply((0..info.params.len() as u32).map(Type::Bound));
    let all: Vec<&[Type]> =
        info.constructors.iter().map(|it| &it.fields[..]).chain([fields]).collect();
    let mut classes = def.deriving.iter().filter_map(|&(_, class)| class);
    classes.all(|it| {
        can_derive(source, &Pred::new(Relation::Class(it.symbol(db)), [whole.clone()]), &all)
    })
}

/// On a line of its own, if the last constructor has one.
fn append(source: &Source<'_>, data: &ast::DataDecl, text: &str) -> Option<TextEdit> {
    let Some(last) = data.constructors().last() else {
        return data
            .deriving()
            .is_none()
            .then(|| TextEdit::insert(data.syntax().text_range().end(), format!(" = {text}")));
    };
    let bars = data.syntax().children_with_tokens().filter(|it| it.kind() == SyntaxKind::Pipe);
    Some(
        match bars.last().map(|bar| bar.text_range().start()).filter(|&it| source.starts_line(it)) {
            Some(bar) => {
                source.continue_after(last.syntax(), &source.margin(bar), &[format!("| {text}")])
            }
            None => TextEdit::insert(last.syntax().text_range().end(), format!(" | {text}")),
        },
    )
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::{check, check_none};

    #[test]
    fn it_takes_the_style_and_the_parameters_of_its_type() {
        check(
            "Add the constructor",
            "data S = P deriving Eq\nx = [P, $0L \"\"]",
            "data S = P | L String deriving Eq\nx = [P, L \"\"]",
        );
        check(
            "Add the constructor",
            "data T e\n  = A\n  | B -- b\nf :: x -> T x\nf x = $0C [x] (f x)",
            "data T e\n  = A\n  | B -- b\n  | C [e] (T e)\nf :: x -> T x\nf x = C [x] (f x)",
        );
    }

    #[test]
    fn it_must_leave_the_type_valid() {
        check_none("Add the constructor", "data S = P deriving Enum\nx = [P, $0L ()]");
        check_none("Add the constructor", "data S = P\nf :: a -> S\nf x = $0L x");
        check_none("Add the constructor", "x = not $0Perhaps");
    }
}
