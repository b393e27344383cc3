//! Faults whose whole message is known where they are found.

use std::fmt;

use ambit_solver::{Name, Pred};
use ambit_syntax::ast::Ident;

use crate::{Code, InstanceDecl, Site};

/// A name as it is written: `map`, or `List.map`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Path {
    pub qualifier: Option<Name>,
    pub name: Name,
}

impl Path {
    pub fn unqualified(name: Name) -> Path {
        Path { qualifier: None, name }
    }

    pub fn of(ident: &impl Ident) -> Path {
        let (qualifier, name) = ident.parts();
        Path { qualifier: qualifier.map(Name::new), name: Name::new(name) }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(f, "{qualifier}.{}", self.name),
            None => self.name.fmt(f),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Value,
    Type,
    Module,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub code: Code,
    pub site: Site,
    pub message: String,
    pub related: Vec<(Site, String)>,
    pub help: Option<String>,
    pub subject: Option<Subject>,
}

/// What a fix needs to know about a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Unknown(Namespace, Path),
    MissingMethods(InstanceDecl, Vec<Name>),
    /// Over the instance's variables.
    MissingSuperclass(InstanceDecl, Pred),
    /// For each case, the text of one pattern for each argument.
    MissingCases(Vec<Vec<String>>),
    /// A whole import. If it alone brings some instances, it must stay, as `import M ()`.
    UnusedImport {
        brings_instances: bool,
    },
}

impl Problem {
    pub fn new(code: Code, site: Site, message: impl Into<String>) -> Problem {
        let message = message.into();
        Problem { code, site, message, related: Vec::new(), help: None, subject: None }
    }

    pub fn related(mut self, site: Site, label: impl Into<String>) -> Problem {
        self.related.push((site, label.into()));
        self
    }

    pub fn help(self, help: impl Into<String>) -> Problem {
        Problem { help: Some(help.into()), ..self }
    }

    pub fn about(self, subject: Subject) -> Problem {
        Problem { subject: Some(subject), ..self }
    }
}
