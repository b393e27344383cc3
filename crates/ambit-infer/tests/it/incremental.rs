//! An edit costs one binding. These tests count the queries that run.

use crate::project::Project;

const PROGRAM: &str = "\
-- Shapes.
class Area s where area :: s -> Int
class Named s where name :: s -> String
data Square = Square
data Circle = Circle
instance Area Square where area _ = 4
instance Named Square where name _ = \"square\"

base x = not x
user x = base (base x)
far x = [user x]

signed :: Int -> Int
signed n = n + 1
caller = signed 2

measured = area Square
labelled = name Square
ping n = n == 0 || pong (n - 1)
pong n = n /= 0 && ping (n - 1)
";

fn reinferred(from: &str, to: &str) -> usize {
    Project::new("Main.amb", PROGRAM).cost_of_edit(from, to).0
}

#[test]
fn comments_and_spacing_reinfer_nothing() {
    assert_eq!(reinferred("-- Shapes.", "-- Shapes,\n-- and more.\n"), 0);
    assert_eq!(reinferred("base x = not x", "base x = {- why -} not   x -- so"), 0);
    assert_eq!(reinferred("signed :: Int", "signed {- n -} ::   Int"), 0);
}

#[test]
fn a_body_edit_that_keeps_the_type_reinfers_one_binding() {
    assert_eq!(reinferred("not x", "not (x && x)"), 1);
    assert_eq!(reinferred("n + 1", "n + length (far True)"), 1);
    assert_eq!(reinferred("area _ = 4", "area _ = 5"), 1);
    assert_eq!(reinferred("n /= 0 &&", "0 /= n &&"), 1);
}

#[test]
fn a_new_type_reaches_users_until_one_keeps_its_own() {
    assert_eq!(reinferred("not x", "x"), 3);
    assert_eq!(reinferred("signed :: Int -> Int", "signed :: Integer -> Integer"), 2);
}

#[test]
fn a_new_binding_is_inferred_alone() {
    assert_eq!(reinferred("caller =", "extra = user True\ncaller ="), 1);
}

#[test]
fn a_new_instance_reinfers_only_those_that_consulted_its_class() {
    // Its own method, and `measured`.
    assert_eq!(reinferred("\nbase x", "instance Area Circle where area _ = 3\n\nbase x"), 2);
}

#[test]
fn a_restricted_binding_does_not_tie_the_module_together() {
    let text = "limit = 10\nshort xs = take limit xs\nother x = not x\n";
    let mut project = Project::new("Main.hs", text);
    assert_eq!(project.cost_of_edit("not x", "not (not x)").0, 1);
    assert_eq!(project.type_of("limit"), "Int");
    project.cost_of_edit("take limit xs", "limit / 2 : xs");
    assert_eq!(project.type_of("limit"), "Double");
}

#[test]
fn the_queries_that_an_edit_runs_do_not_grow_with_the_file() {
    let queries = |bindings: usize| {
        let filler: String = (0..bindings).map(|i| format!("f{i} x = user x\n")).collect();
        Project::new("Main.amb", &format!("{PROGRAM}{filler}")).cost_of_edit("not x", "x && x").1
    };
    assert_eq!(queries(10), queries(300));
}

#[test]
fn body_edits_report_what_a_fresh_start_reports() {
    let mut text = PROGRAM.to_owned();
    let mut project = Project::new("Main.hs", &text);
    let edits = [
        // Errors come and go inside one binding, and inside a group.
        ("n + 1", "n + 'c'", true),
        ("n /= 0", "not 'c'", true),
        ("n + 'c'", "n", true),
        ("not 'c'", "n /= 0", false),
        // A new type breaks a user that was not edited, and mends it again.
        ("not x", "length x", true),
        ("length x", "x", false),
        // Joining a group makes `base` monomorphic there.
        ("far x = [user x]", "far x = [base 'c' == 'c', base True]", false),
        ("base x = x", "base x = const x (far x)", true),
        ("const x (far x)", "x", false),
        // A use decides a restricted binding, against another use.
        ("signed 2", "2", false),
        ("signed n = n", "signed n = caller", false),
        ("user x = base (base x)", "user x = caller && x", true),
    ];
    for (from, to, is_faulty) in edits {
        project.findings();
        assert!(text.contains(from), "no `{from}` to replace");
        text = text.replacen(from, to, 1);
        project.set_text(&text);
        let fresh = Project::new("Main.hs", &text).findings();
        assert_eq!(project.findings(), fresh, "after `{from}` became `{to}`");
        assert_eq!(!fresh.is_empty(), is_faulty, "{fresh:?} after `{from}` became `{to}`");
    }
}

#[test]
fn expecting_only_diagnostics_changes_no_answer() {
    let text = format!("{PROGRAM}faulty = not 'c'\nlimit = 3\nbelow n = length n < limit\n");
    let full = Project::new("Main.hs", &text);
    let lean = Project::new("Main.hs", &text).expecting_only_diagnostics();
    assert_eq!(lean.findings(), full.findings());
    for name in ["user", "signed", "measured", "pong", "faulty", "limit", "below"] {
        assert_eq!(lean.type_of(name), full.type_of(name));
        let record = |project: &Project| {
            let inference = project.inference_of(name);
            let bodies = inference.bodies.iter();
            let counts: Vec<_> = bodies.map(|body| body.exprs.iter().count()).collect();
            format!("{:?} {counts:?}", inference.evidence)
        };
        assert_eq!(record(&lean), record(&full), "{name}");
    }
}
