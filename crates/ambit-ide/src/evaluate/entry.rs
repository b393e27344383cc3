//! Tells declarations and statements at a prompt from expressions.

use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{ParseOptions, SyntaxKind, is_operator, parse};

/// A name that a declaration defines. Types and values may share a spelling.
#[derive(Clone, PartialEq, Eq)]
enum Defined {
    Value(String),
    Type(String),
}

/// Imports or declarations that were entered together.
#[derive(Clone)]
pub(super) struct Entry {
    pub(super) text: String,
    defines: Vec<Defined>,
}

impl Entry {
    /// The entry that the input is, unless it is an expression. As in GHCi, `let` may come first.
    pub(super) fn parse(input: &str, options: ParseOptions) -> Option<Entry> {
        let options = ParseOptions { literate: false, ..options };
        let after_let =
            input.strip_prefix("let").filter(|rest| rest.starts_with(char::is_whitespace));
        let text = after_let.map_or(input.to_owned(), |rest| dedent(&format!("   {rest}")));
        let parsed = parse(&text, options);
        let declarations: Vec<ast::Decl> = parsed.tree().decls().collect();
        // `x :: Int` is an expression. What starts with a keyword is none, even if it is faulty.
        let is_clear = |declaration: &ast::Decl| match declaration {
            ast::Decl::Signature(_) => false,
            ast::Decl::Fun(_) | ast::Decl::Pat(_) => parsed.errors().is_empty(),
            _ => true,
        };
        let is_entry = parsed.tree().imports().next().is_some()
            || declarations.iter().any(is_clear)
            || (after_let.is_none() && has_equals_at_top(&declarations));
        is_entry.then(|| Entry { defines: declarations.iter().flat_map(defined).collect(), text })
    }

    pub(super) fn redefines(&self, earlier: &Entry) -> bool {
        self.defines.iter().any(|name| earlier.defines.contains(name))
    }

    pub(super) fn defines_value(&self, name: &str) -> bool {
        self.defines.iter().any(|defined| matches!(defined, Defined::Value(own) if own == name))
    }

    pub(super) fn defines_a_type(&self) -> bool {
        self.defines.iter().any(|defined| matches!(defined, Defined::Type(_)))
    }

    /// Gives every variable called `old` another name. Says whether there is any.
    pub(super) fn rename(&mut self, old: &str, new: &str, options: ParseOptions) -> bool {
        let root = parse(&self.text, ParseOptions { literate: false, ..options }).syntax();
        let mut text = String::new();
        for token in root.descendants_with_tokens().filter_map(|it| it.into_token()) {
            let is_old = token.kind() == SyntaxKind::VarId && token.text() == old;
            text += if is_old { new } else { token.text() };
        }
        std::mem::replace(&mut self.text, text) != self.text
    }
}

/// `pattern <- action`
pub(super) struct Statement<'a> {
    pub(super) pattern: &'a str,
    pub(super) action: String,
    pub(super) variables: Vec<String>,
}

impl<'a> Statement<'a> {
    pub(super) fn parse(input: &'a str, options: ParseOptions) -> Option<Statement<'a>> {
        let (pattern, rest) = input.split_once("<-")?;
        // `x <-> y` and `x |<- y` are expressions.
        let mut neighbours = pattern.chars().next_back().into_iter().chain(rest.chars().next());
        if pattern.trim().is_empty() || neighbours.any(|c| is_operator(&format!("+{c}"))) {
            return None;
        }
        let binding = format!("[{pattern}] = []");
        let parsed = parse(&binding, ParseOptions { literate: false, ..options });
        let ast::Decl::Pat(binding) = parsed.tree().decls().next()? else { return None };
        let variables = binding.pat()?.variables().map(|it| it.text().to_owned()).collect();
        // Later lines may be aligned with a column of the first.
        let columns = if rest.contains('\n') { pattern.chars().count() + 2 } else { 0 };
        let action = " ".repeat(columns) + if columns == 0 { rest.trim_start() } else { rest };
        parsed.errors().is_empty().then_some(Statement { pattern, action, variables })
    }
}

/// Whether there is an equation, even one whose right side is faulty.
fn has_equals_at_top(declarations: &[ast::Decl]) -> bool {
    declarations
        .iter()
        .any(|declaration| ast::token(declaration.syntax(), SyntaxKind::Equals).is_some())
}

/// Moves text left by the indentation of its first line.
fn dedent(text: &str) -> String {
    let indentation = |line: &str| line.bytes().take_while(|&byte| byte == b' ').count();
    let lines = text.lines().skip_while(|line| line.trim().is_empty());
    let margin = lines.clone().next().map_or(0, indentation);
    lines.map(|line| &line[margin.min(indentation(line))..]).collect::<Vec<_>>().join("\n")
}

fn defined(declaration: &ast::Decl) -> Vec<Defined> {
    let of_type = |name: Option<ast::Name>| name.map(|name| Defined::Type(name.text().to_owned()));
    match declaration {
        ast::Decl::Fun(function) => {
            Vec::from_iter(function.name().map(|name| Defined::Value(name.text().to_owned())))
        }
        ast::Decl::Pat(binding) => {
            let variables = binding.pat().into_iter().flat_map(|pat| pat.variables());
            variables.map(|variable| Defined::Value(variable.text().to_owned())).collect()
        }
        ast::Decl::Data(data) => Vec::from_iter(of_type(data.name())),
        ast::Decl::Type(synonym) => Vec::from_iter(of_type(synonym.name())),
        ast::Decl::Class(class) => Vec::from_iter(of_type(class.name())),
        _ => Vec::new(),
    }
}
