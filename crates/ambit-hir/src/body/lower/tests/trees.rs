//! The shapes of lowered bodies, and their source maps.

use expect_test::{Expect, expect};

use super::{load, render::Render};
use crate::{Expr, Node, Owner, Target, bindings, body, references, source_map};

fn check(text: &str, expected: Expect) {
    let (db, file) = load(text);
    let line = |&binding: &_| {
        let body = body(&db, binding);
        assert_eq!(body.problems, []);
        let map = source_map(&db, Owner::Binding(binding));
        let nodes = body.exprs.iter().map(|(id, _)| Node::Expr(id));
        let mut nodes = nodes.chain(body.pats.iter().map(|(id, _)| Node::Pat(id)));
        assert!(nodes.all(|node| map.range(node).is_some()));
        Render { db: &db, body }.decl(&body.root) + "\n"
    };
    expected.assert_eq(&bindings(&db, file).iter().map(line).collect::<String>());
}

#[test]
fn operators_follow_their_fixities() {
    check(
        "a = 1 - 2 - 3 * 4 ^ 5 ^ 6\nb = - 1 * 2 + 3 == - 4\nc = (1 - 2 +) . (: 1 : []) . (- 1 -)\n\
         d = 1 % 2 % 3 where { infixr 0 %; x % y = x }\ne (+) = 1 + 2 * 3\n\
         f (x : -1 : -2.5 : _) = x\ninfixr 4 +++\nx : xs +++ ys = x +++ xs +++ ys",
        expect![[r#"
            a.0 = (- (- 1 2) (* 3 (^ 4 (^ 5 6))))
            b.0 = (== (+ Negate((* 1 2)) 3) Negate(4))
            c.0 = (. (+ (- 1 2)) (. RightSection(: (: 1 List())) (- Negate(1))))
            d.0 = (%.1 1 (%.1 2 3)) where {%.1 x.2 y.3 = x.2}
            e.0 +.1 = (* (+.1 1 2) 3)
            f.0 :(x.1 :(-1 :(-25e-1 _))) = x.1
            +++.0 :(x.1 xs.2) ys.3 = (+++ x.1 (+++ xs.2 ys.3))
        "#]],
    );
}

#[test]
fn the_innermost_variable_wins() {
    check(
        "a x = (\\x -> x) x\nb x = do { x <- x; let { y = x }; y }\nc x = [x | x <- x, x]\n\
         d x | Just y <- x = y | otherwise = y where y = x\ne map = (map, Prelude.map, e, _e, _, no)\n\
         (p, q@[_]) = (q, (), (,), (,p))\noverload o x = o x\noverload\n  o :: Int\n  o = o",
        expect![[r#"
            a.0 x.1 = ((\x.2 -> x.2) x.1)
            b.0 x.1 = (x.2 <- x.1; let {y.3 = x.2}; y.3)
            c.0 x.1 = (x.2 <- x.1; x.2; x.2)
            d.0 x.1 | Just(y.3) <- x.1 = y.3 | otherwise = y.2 where {y.2 = x.1}
            e.0 map.1 = Tuple(map.1 map e hole_e hole_ ?no)
            Tuple(p.0 q.1@(List(_))) = Tuple(q () (,) Tuple(p))
            o.0 x.1 = (o.0 x.1)
            o.0 = o
        "#]],
    );
}

#[test]
fn local_declarations_come_in_dependency_order() {
    check(
        "a = 0 where { x = y; y = z 1; z 0 = y; z _ = w; w = 1 }\n\
         b = 0 where { x = y; y :: Int; y = x }\n\
         c = let { x = let { y = q } in y; (p, q) = 1; !r = x } in r",
        expect![[r#"
            a.0 = 0 where {w.4 = 1} {y.2 = (z.3 1); z.3 0 = y.2; z.3 _ = w.4} {x.1 = y.2}
            b.0 = 0 where {x.1 = y.2} {y.2 = x.1}
            c.0 = (let {Tuple(p.2 q.3) = 1} {x.1 = (let {y.5 = q.3} in y.5)} {!r.4 = x.1} in r.4)
        "#]],
    );
}

#[test]
fn a_broken_body_keeps_its_parts_and_reports_nothing() {
    check(
        "a x x = x + (not x, \nb Nope y = if y then\nc = case 1 of { Just -> }\nd\nd 1 = 2\ne = 1 + 2 <?> 3",
        expect![[r#"
            a.0 x.1 x.2 = (+ x.1 Tuple((not x.1)))
            b.0 Missing() y.1 = If(y.1 ‸ ‸)
            c.0 = Case(1 ‸)
            d.0 Missing() = (‸ ‸); d.0 1 = 2
            e.0 = (‸ 1 2 3 + (?<?> ‸ ‸))
        "#]],
    );
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    for operator in [" + 1", " : []"] {
        let (db, file) = load(&format!("x = 0{}", operator.repeat(5000)));
        let body = body(&db, bindings(&db, file)[0]);
        assert_eq!(body.exprs.values().filter(|it| matches!(it, Expr::App { .. })).count(), 5000);
    }
}

#[test]
fn references_are_distinct_and_global() {
    let (db, file) = load("f map = g (g map) f\ng = id");
    let used = references(&db, bindings(&db, file)[0]);
    assert_eq!(used.iter().map(|value| value.name(&db).as_str()).collect::<Vec<_>>(), ["g", "f"]);
}

#[test]
fn every_name_is_an_occurrence() {
    let text = "f 0 = 1\nf x = x `g` f x where { g :: a; infix 1 `g`; g _ = Just }";
    let (db, file) = load(text);
    let map = source_map(&db, Owner::Binding(bindings(&db, file)[0]));
    let shown = map.occurrences().filter_map(|it| match it.target {
        Target::Local(_, local) => {
            Some(format!("{}.{} {:?}", &text[it.range], local.into_raw(), it.role))
        }
        Target::Value(_) => Some(format!("{} {:?}", &text[it.range], it.role)),
        _ => None,
    });
    expect!["f Definition, f Definition, x.1 Definition, x.1 Use, g.2 Use, f Use, x.1 Use, g.2 Signature, g.2 Fixity, g.2 Definition, Just Use"].assert_eq(&shown.collect::<Vec<_>>().join(", "));
}

#[test]
fn spacing_and_comments_leave_a_body_equal() {
    let (mut db, file) = load("f x = g x where g y = y + 1\nh x x = x");
    let lowered = |db: &_| {
        format!("{:?}", bindings(db, file).iter().map(|&it| body(db, it)).collect::<Vec<_>>())
    };
    let before = lowered(&db);
    db.set_text(
        "/project/Main.amb".as_ref(),
        "f x =\n  g (x) -- note\n  where g y = y+1\nh x  x = x",
    );
    assert_eq!(lowered(&db), before);
}
