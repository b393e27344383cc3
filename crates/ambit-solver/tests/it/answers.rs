use ambit_solver::*;

use crate::notation::{Program, problem, shown};

/// Checks the answer with the instances and the goals in both directions.
#[track_caller]
fn check(instances: &[&str], goals: &str, expected: &str) {
    let reversed_goals = goals.rsplit(',').collect::<Vec<_>>().join(",");
    for instances in [instances.to_vec(), instances.iter().rev().copied().collect()] {
        for goals in [goals, &reversed_goals] {
            let (problem, names) = problem(goals);
            let answer = solve(&Program::new(&instances), &problem, Options::default());
            let solutions: Vec<_> = answer.solutions.iter().map(|s| shown(s, &names)).collect();
            let found = match answer.verdict() {
                Verdict::None if answer.cut => "cut".to_owned(),
                Verdict::None => "none".to_owned(),
                Verdict::OutOfBudget => "out of budget".to_owned(),
                Verdict::One if names.is_empty() => "holds".to_owned(),
                Verdict::One | Verdict::Several => solutions.join(" | "),
            };
            assert_eq!(found, expected, "for {goals} with {instances:?}");
        }
    }
}

#[test]
fn goals_are_solved_jointly() {
    let instances = ["A Int", "A Bool", "B Int", "B Char"];
    check(&instances, "A a, B a", "a = Int");
    check(&instances, "A a", "a = Bool | a = Int");
    check(&instances, "A a, B a, A Char", "none");
}

#[test]
fn premises_improve_the_goal() {
    // 2016, Examples 3 and 5.
    check(&["C a => F a Bool", "C Char"], "F a Bool", "a = Char");
    check(&["D a b => C [a] b", "D Bool [Bool]"], "C a a", "a = [Bool]");
}

#[test]
fn one_derivation_may_leave_a_variable_open() {
    check(&["Open [a]"], "Open x", "x = [a]");
}

#[test]
fn two_derivations_differ_even_if_only_a_hidden_variable_does() {
    let instances = ["F a c, G c b => H a b", "F I A", "F I B", "G A O", "G B O"];
    check(&instances, "H I x", "x = O | x = O");
}

#[test]
fn the_criterion_admits_descent_in_any_one_measure() {
    // 2016, Examples 6, 7 and 8.
    check(&["Eq I", "Eq a => Eq [a]"], "Eq [[I]]", "holds");
    check(&["A (T a) I", "A (T (T a)) b => A a (T b)"], "A I (T (T (T I)))", "holds");
    check(&["A I (T (T F))", "A a (T b) => A (T a) b"], "A (T (T I)) F", "holds");
}

#[test]
fn the_criterion_is_kept_for_each_branch() {
    check(&["Eq I", "Eq a => Eq [a]", "Eq a, Eq b => Eq (P a b)"], "Eq (P [I] [[I]])", "holds");
}

#[test]
fn endless_searches_are_cut() {
    check(&["Up [[a]] => Up [a]"], "Up [I]", "cut");
    check(&["Loop a => Loop a"], "Loop I", "cut");
    check(&["D a => D [a]", "D a, D b => D (P a b)", "D a => D (M a)"], "D x", "cut");
    check(&["Many I", "Many a => Many [a]"], "Many x", "x = I | x = [I]");
}

#[test]
fn a_faulty_instance_is_tried_only_where_no_sound_one_fits() {
    check(&["C I", "!C a"], "C I", "holds");
    check(&["C I", "!C a"], "C B", "holds");
    check(&["C I", "C [a] => C [a]", "!C b => C [a]"], "C [I]", "cut");
}

#[test]
fn a_class_with_no_base_case_fails_without_a_long_search() {
    let mut instances = vec!["A I".to_owned(), "B I".to_owned()];
    for (class, constructor) in ["A", "B", "C"].iter().flat_map(|c| ["P", "Q", "R"].map(|k| (c, k)))
    {
        instances.push(format!("A a, B a, C a, A b, B b, C b => {class} ({constructor} a b)"));
    }
    check(&instances.iter().map(String::as_str).collect::<Vec<_>>(), "C x", "cut");
}

#[test]
fn a_finite_goal_guides_an_infinite_one() {
    let show = ["Show I", "Show a => Show [a]"];
    check(&[&show[..], &["Only [[I]]"]].concat(), "Show x, Only x", "x = [[I]]");
    // `Show` has fewer instances, so it goes first, and is refined from outside afterwards.
    let wide = [&show[..], &["W [[[[I]]]]", "W [[B]]", "W [C]", "W B", "W C"]].concat();
    check(&wide, "Show x, W x", "x = [[[[I]]]]");
}

#[test]
fn a_hopeless_goal_is_not_retried_for_each_solution_of_an_unrelated_one() {
    let mut instances: Vec<String> = ["S I", "S B", "Link a b"].map(String::from).into();
    instances.extend((0..8).map(|i| format!("S a, S b => S (P{i} a b)")));
    instances.extend((0..20).map(|i| format!("Never a => Bad (T{i} a)")));
    let instances: Vec<&str> = instances.iter().map(String::as_str).collect();
    check(&instances, "Link x y, S x, Bad y", "none");
}

#[test]
fn a_hard_problem_runs_out_of_budget() {
    let holes = 9;
    let pairs = |n: usize| (0..n).flat_map(move |i| (0..n).map(move |j| (i, j)));
    let instances: Vec<_> =
        pairs(holes).filter(|(i, j)| i != j).map(|(i, j)| format!("Differ H{i} H{j}")).collect();
    let goals: Vec<_> =
        pairs(holes + 1).filter(|(i, j)| i < j).map(|(i, j)| format!("Differ p{i} p{j}")).collect();
    let options = Options { steps: 20_000, ..Options::default() };
    let answer = solve(&Program::new(&instances), &problem(&goals.join(",")).0, options);
    assert_eq!(answer.verdict(), Verdict::OutOfBudget);
    assert!(answer.steps < 21_000, "{}", answer.steps);
}

#[test]
fn a_conflict_leaves_out_the_innocent() {
    let program = Program::new(&["A I", "A B", "B I", "C B", "D I", "D B"]);
    assert_eq!(conflict(&program, &problem("A x, B x, D x, C x").0), [1, 3]);
    assert_eq!(conflict(&program, &problem("A x, Missing x, B x").0), [1]);
}

#[test]
fn the_trace_shows_steps_dead_ends_and_solutions() {
    let program = Program::new(&["A I", "A B", "B I", "B C", "B D"]);
    let answer =
        solve(&program, &problem("A x, B x").0, Options { trace: 99, ..Options::default() });
    let line = |event: &Event| match &event.kind {
        EventKind::Step { became, .. } => {
            format!("{} {}", event.depth, Printer::default().pred(became))
        }
        EventKind::DeadEnd { goal, .. } => {
            format!("{} no {}", event.depth, Printer::default().pred(goal))
        }
        other => format!("{} {other:?}", event.depth),
    };
    let lines: Vec<_> = answer.trace.iter().map(line).collect();
    assert_eq!(lines, ["0 A B", "1 no B B", "0 A I", "1 B I", "2 Solution(0)"]);
}
