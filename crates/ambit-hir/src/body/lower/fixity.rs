//! Deciding, from fixities alone, in which order the operators of a chain apply.
//!
//! This is the shunting-yard algorithm, so a long chain needs no recursion.

use ambit_solver::Name;
use ambit_syntax::TextRange;
use smallvec::SmallVec;

use crate::{Associativity, Fixity};

/// An operator in a chain, or a prefix minus.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// None for a prefix minus.
    pub(super) name: Option<Name>,
    pub(super) fixity: Fixity,
    pub(super) range: TextRange,
}

/// One step of a stack machine that builds the tree.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Push the next operand.
    Operand,
    /// Apply the link at this index to the top two operands, or negate the top one.
    Apply(usize),
}

pub(super) type Plan = SmallVec<[Step; 8]>;

/// Two neighbours, of which neither can take the operand between them.
pub(super) struct Conflict(pub(super) Link, pub(super) Link);

/// Which of two operators takes the operand between them, if either does.
pub(super) fn taker(left: Fixity, right: Fixity) -> Associativity {
    match left.precedence.cmp(&right.precedence) {
        std::cmp::Ordering::Greater => Associativity::Left,
        std::cmp::Ordering::Less => Associativity::Right,
        _ if left.associativity == right.associativity => left.associativity,
        _ => Associativity::None,
    }
}

/// Plans a chain that has an operand before each binary link, and one at the end.
pub(super) fn plan(links: &[Link]) -> Result<Plan, Conflict> {
    let mut steps = Plan::new();
    let mut waiting = SmallVec::<[usize; 8]>::new();
    for (index, &link) in links.iter().enumerate() {
        let is_binary = link.name.is_some();
        if is_binary {
            steps.push(Step::Operand);
        }
        while let Some(&earlier) = waiting.last() {
            match taker(links[earlier].fixity, link.fixity) {
                Associativity::Right => break,
                // A minus has no operand on its left to give away.
                Associativity::Left if is_binary => steps.extend(waiting.pop().map(Step::Apply)),
                _ => return Err(Conflict(links[earlier], link)),
            }
        }
        waiting.push(index);
    }
    steps.push(Step::Operand);
    steps.extend(waiting.into_iter().rev().map(Step::Apply));
    Ok(steps)
}

impl Link {
    pub(super) fn negation(range: TextRange) -> Link {
        let fixity = Fixity { precedence: 6, associativity: Associativity::Left };
        Link { name: None, fixity, range }
    }

    /// "`+` (infixl 6)"
    pub(super) fn describe(self) -> String {
        let keyword = match self.fixity.associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        let name = self.name.map_or_else(|| "a prefix `-`".into(), |name| format!("`{name}`"));
        format!("{name} ({keyword} {})", self.fixity.precedence)
    }
}
