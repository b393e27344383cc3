//! Operator chains and sections: from flat syntax to trees.

use ambit_solver::Name;
use ambit_syntax::{
    SyntaxKind, TextRange,
    ast::{self, AstNode, Ident},
};
use smallvec::SmallVec;

use super::{
    BodyLowering,
    fixity::{Conflict, Link, Step, plan, taker},
    locals::Checkpoint,
    range_of,
};
use crate::{Associativity, Code, Expr, ExprId, MAX_CHAIN, Pat, PatId, Path, Value, fixity};

/// A lowered chain, with the link that applies last. There is none if the chain is faulty.
pub(super) type Rooted<T> = (T, Option<Link>);

/// An operand with its range, parentheses included.
type Operand<T> = (T, TextRange);

type Few<T> = SmallVec<[T; 4]>;

impl BodyLowering<'_, '_> {
    pub(super) fn chain(&mut self, chain: &ast::InfixExpr) -> Rooted<ExprId> {
        let (mut operands, mut operators, mut links) = (Few::new(), Few::new(), Few::new());
        // An unknown operator has an unknown fixity, and any guess could cause false errors.
        let mut is_known = true;
        let mut binary = 0;
        let siblings = std::mem::take(&mut self.chain_height);
        for child in chain.syntax().children() {
            let range = child.text_range();
            if child.kind() == SyntaxKind::Negation {
                links.push(Link::negation(range));
                operators.push(None);
            } else if child.kind() != SyntaxKind::Operator {
                operands.extend(ast::Expr::cast(child).map(|expr| (self.expr(&expr), range)));
            } else if let Some(operator) = ast::Operator::cast(child) {
                self.complete(&mut operands, binary + 1, range);
                binary += 1;
                let (function, link) = self.operator(&operator);
                is_known &= self.is_resolved(function);
                links.push(link);
                operators.push(Some(function));
            }
        }
        self.complete(&mut operands, binary + 1, range_of(chain));

        let build = |this: &mut Self, index: usize, args: &[ExprId], range| match operators[index] {
            Some(function) => this.add_expr(Expr::App { function, args: args.to_vec() }, range),
            None => this.add_expr(Expr::Negate(args[0]), range),
        };
        if self.is_within_limit(&links, siblings)
            && (is_known || links.len() == 1)
            && let Some((tree, root)) = self.arrange(&operands, &links, build)
        {
            return (tree, root.filter(|_| is_known));
        }
        let mut parts: Vec<_> = operands.iter().map(|&(id, _)| id).collect();
        for (operator, link) in operators.into_iter().zip(links) {
            parts.extend(operator.map(|operator| self.without_operands(operator, link.range)));
        }
        (self.faulty(parts, range_of(chain)), None)
    }

    /// An operator of a faulty chain. Of an unknown one, this much is known: it takes two operands.
    fn without_operands(&mut self, operator: ExprId, range: TextRange) -> ExprId {
        if self.is_resolved(operator) {
            return operator;
        }
        let args = vec![self.missing(range), self.missing(range)];
        self.add_expr(Expr::App { function: operator, args }, range)
    }

    /// Supplies the operand that a syntax error left out.
    fn complete(&mut self, operands: &mut Few<Operand<ExprId>>, wanted: usize, near: TextRange) {
        if operands.len() < wanted {
            operands.push((self.missing(near), TextRange::empty(near.end())));
        }
    }

    fn is_resolved(&self, operator: ExprId) -> bool {
        matches!(self.exprs[operator], Expr::Local(_) | Expr::Global(_))
    }

    fn operator(&mut self, operator: &ast::Operator) -> (ExprId, Link) {
        let path = Path::of(operator);
        let function = self.name(operator, path);
        let fixity = match self.exprs[function] {
            Expr::Local(local) => self.local_fixity(local),
            Expr::Global(value) => fixity(self.cx.db, value),
            _ => Default::default(),
        };
        (function, Link { name: Some(path.name), fixity, range: range_of(operator) })
    }

    pub(super) fn pattern_chain(
        &mut self,
        chain: &ast::InfixPat,
        scope: Checkpoint,
    ) -> Rooted<PatId> {
        let siblings = std::mem::take(&mut self.chain_height);
        let operands = chain.operands().map(|pat| (self.pat(&pat, scope), range_of(&pat)));
        let operands: Few<_> = operands.collect();
        let (mut constructors, mut links) = (Few::new(), Few::new());
        let mut is_sound = true;
        for operator in chain.operators() {
            let Some(constructor) = self.constructor(&operator) else {
                is_sound = false;
                continue;
            };
            let fixity = fixity(self.cx.db, Value::Constructor(constructor));
            let name = Some(Name::new(operator.text()));
            links.push(Link { name, fixity, range: range_of(&operator) });
            constructors.push((constructor, operator));
        }
        let build = |this: &mut Self, index: usize, args: &[PatId], range| {
            let (constructor, operator) = &constructors[index];
            this.applied_constructor(Some(*constructor), operator, args.to_vec(), range)
        };
        if self.is_within_limit(&links, siblings)
            && is_sound
            && operands.len() == links.len() + 1
            && let Some(rooted) = self.arrange(&operands, &links, build)
        {
            return rooted;
        }
        let parts = operands.iter().map(|&(id, _)| id).collect();
        (self.add_pat(Pat::Missing(parts), range_of(chain)), None)
    }

    /// Adds a chain's links to the height of its operands, unless that passes [`MAX_CHAIN`].
    fn is_within_limit(&mut self, links: &[Link], siblings: usize) -> bool {
        let excess = links.get(MAX_CHAIN - self.chain_height);
        match excess {
            None => self.chain_height += links.len(),
            Some(link) => {
                let message = format!("this chain has more than {MAX_CHAIN} operators");
                let problem = self.problem(Code::Limit, link.range, message);
                self.cx
                    .report(problem.help("split it into several definitions, or fold over a list"));
            }
        }
        self.chain_height = self.chain_height.max(siblings);
        excess.is_none()
    }

    /// Builds the tree of a chain, or reports why there is none.
    fn arrange<T: Copy>(
        &mut self,
        operands: &[Operand<T>],
        links: &[Link],
        build: impl Fn(&mut Self, usize, &[T], TextRange) -> T,
    ) -> Option<Rooted<T>> {
        let steps = plan(links).map_err(|conflict| self.report_conflict(conflict)).ok()?;
        let mut operands = operands.iter().copied();
        let (mut stack, mut root) = (Few::new(), None);
        for step in steps {
            let Step::Apply(index) = step else {
                stack.push(operands.next()?);
                continue;
            };
            let link = links[index];
            let (right, right_range) = stack.pop()?;
            let left = if link.name.is_some() { stack.pop() } else { None };
            let range = left.map_or(link.range, |(_, range)| range).cover(right_range);
            let tree = match left {
                Some((left, _)) => build(self, index, &[left, right], range),
                None => build(self, index, &[right], range),
            };
            stack.push((tree, range));
            root = Some(link);
        }
        Some((stack.pop()?.0, root))
    }

    fn report_conflict(&mut self, Conflict(left, right): Conflict) {
        let (first, second) = (left.describe(), right.describe());
        let (message, help) = if right.name.is_none() {
            (format!("{second} cannot follow {first}"), "put the negated operand in parentheses")
        } else if left.name == right.name {
            (format!("{first} does not chain"), "add parentheses to say which applies first")
        } else {
            let message =
                format!("{first} and {second} have one precedence, but do not group alike");
            (message, "add parentheses to say which applies first")
        };
        let problem = self.problem(Code::FixityConflict, right.range, message);
        let other = self.cx.site_at(left.range);
        self.cx.report(problem.related(other, "the other operator").help(help));
    }

    /// Checks that a chain on one `side` of `operator` stays whole as its operand.
    pub(super) fn check_operand(
        &mut self,
        operator: Link,
        side: Associativity,
        root: Option<Link>,
    ) -> bool {
        let Some(root) = root else { return true };
        let (left, right) =
            if side == Associativity::Left { (root, operator) } else { (operator, root) };
        let is_whole = taker(left.fixity, right.fixity) == side;
        if !is_whole {
            let (outer, inner) = (operator.describe(), root.describe());
            let message = format!("{outer} would split its operand, which has {inner}");
            let problem = self.problem(Code::FixityConflict, operator.range, message);
            self.cx.report(problem.help("put the operand in parentheses"));
        }
        is_whole
    }

    /// A section whose operand is on the given `side` of its operator.
    pub(super) fn section(
        &mut self,
        side: Associativity,
        operator: Option<ast::Operator>,
        operand: Option<ast::Expr>,
        range: TextRange,
    ) -> ExprId {
        let (operand, root) = match operand {
            Some(ast::Expr::Infix(chain)) => self.chain(&chain),
            other => (self.optional_expr(other, range), None),
        };
        let Some(operator) = operator else { return self.faulty(vec![operand], range) };
        let (operator, link) = self.operator(&operator);
        if self.is_resolved(operator) && !self.check_operand(link, side, root) {
            return self.faulty(vec![operand, operator], range);
        }
        let section = match side {
            Associativity::Left => Expr::App { function: operator, args: vec![operand] },
            _ => Expr::RightSection { operator, operand },
        };
        self.add_expr(section, range)
    }
}
