//! The static checks that span declarations, and the collection of a module's problems.

mod members;
mod top_level;
mod unused;

pub(crate) use self::members::overload_block_fault;
pub use self::unused::unused_imports;
use crate::declarations::all_owners;
use crate::lowering::notes;
use crate::modules::{is_supported_extension, links};
use crate::{Code, Db, File, Mark, Node, Owner, Problem, Site, Unreadable, header};

/// The problems of everything but bodies, kinds and types.
#[salsa::tracked(returns(clone))]
pub fn module_problems(db: &dyn Db, file: File) -> Vec<Problem> {
    let mut problems = Vec::new();
    if let Some(reason @ Unreadable::TooLarge) = file.unreadable(db) {
        let site = Site::head(Owner::Module(file));
        let problem = Problem::new(Code::Limit, site, reason.to_string());
        problems.push(problem.help("split it into several modules"));
    }
    problems.extend(unsupported_extensions(db, file));
    problems.extend_from_slice(&header(db, file).problems);
    problems.extend_from_slice(&links(db, file).problems);
    problems.extend_from_slice(top_level::top_level_problems(db, file));
    problems.extend_from_slice(members::member_problems(db, file));
    for notes in all_owners(db, file).filter_map(|owner| notes(db, owner)) {
        problems.extend_from_slice(&notes.problems);
    }
    problems
}

fn unsupported_extensions(db: &dyn Db, file: File) -> impl Iterator<Item = Problem> {
    let mut seen = rustc_hash::FxHashSet::default();
    let words = file.contents(db).extensions(db).iter().enumerate();
    let unsupported =
        words.filter(move |&(_, word)| !is_supported_extension(word.as_str()) && seen.insert(word));
    unsupported.map(move |(position, word)| {
        let site = Site::new(Owner::Module(file), Node::Mark(Mark::of_extension(position)));
        let message = format!("Ambit does not support the extension `{word}`");
        Problem::new(Code::UnsupportedExtension, site, message)
            .help("the file is checked as if the extension were not named")
    })
}

/// `first` and `again` declare the same thing. If either is half typed, that is its only fault.
fn duplicate(db: &dyn Db, first: Site, again: Site, message: String) -> Option<Problem> {
    let broken = first.owner.is_broken(db) || again.owner.is_broken(db);
    (!broken)
        .then(|| Problem::new(Code::Duplicate, again, message).related(first, "the first is here"))
}
