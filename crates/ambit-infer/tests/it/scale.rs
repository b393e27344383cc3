//! Big programs work, and explosive ones stop with an error of their own.

use crate::project::{Project, on_analysis_stack};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

#[test]
fn solver_steps_grow_linearly_with_the_uses_of_a_name() {
    let definitions = lines(200, |i| {
        format!(
            "data T{i} = T{i}\noverload\n  next :: T{i} -> T{0}\n  next _ = T{0}",
            (i + 1) % 200
        )
    });
    let chain =
        |uses: usize| format!("it{uses} = {}T0{}\n", "next (".repeat(uses), ")".repeat(uses));
    let composed = |uses: usize| format!("back{uses} = ({}) T0\n", vec!["next"; uses].join(" . "));
    let text = definitions + &chain(10) + &chain(50) + &composed(10) + &composed(50);
    on_analysis_stack(move || {
        let project = Project::new("Main.amb", &text);
        assert_eq!(project.findings(), [""; 0]);
        for name in ["it", "back"] {
            assert_eq!(project.type_of(&format!("{name}50")), "T50");
            let [few, many] =
                [10, 50].map(|uses| project.inference_of(&format!("{name}{uses}")).solver_steps);
            assert!(few >= 10 && many <= 6 * few, "{few} steps for 10 uses, {many} for 50");
            assert!(many <= 50 * 200 * 2, "{many} steps");
        }
    });
}

#[test]
fn a_chain_of_bindings_is_no_deep_recursion() {
    let text = lines(20_000, |i| format!("f{i} x = f{} x", i + 1)) + "f20000 x = not x\n";
    // Far less than the stack that analysis has, so recursing along the chain would overflow it.
    let test = move || {
        let mut project = Project::new("Main.amb", &text);
        assert_eq!(project.type_of("f0"), "Bool -> Bool");
        project.set_text(&text.replace("not x", "x && x"));
        assert_eq!(project.type_of("f0"), "Bool -> Bool");
    };
    std::thread::Builder::new().stack_size(16 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn long_lists_chains_and_blocks_work() {
    let numbers: Vec<String> = (0..5_000).map(|i| i.to_string()).collect();
    let block = lines(5_000, |i| format!("  print {i}"));
    let text = format!(
        "list = [{}]\nchain = {}\nblock = do\n{block}",
        numbers.join(", "),
        numbers.join(" + ")
    );
    on_analysis_stack(move || {
        let project = Project::new("Main.amb", &text);
        assert_eq!(project.findings(), [""; 0]);
        let types = ["list", "chain", "block"].map(|name| project.type_of(name));
        assert_eq!(types, ["Num a => [a]", "Num a => a", "IO ()"]);
    });
}

#[test]
fn types_that_double_stop_at_the_limit() {
    let doubling = lines(60, |i| format!("    x{} = (x{i}, x{i})", i + 1));
    let squaring = lines(20, |i| format!("    f{} y = f{i} (f{i} y)", i + 1));
    let text = format!(
        "a x0 = x60 where\n{doubling}b = f20 where\n    f0 y = (y, y)\n{squaring}c = not True\n"
    );
    on_analysis_stack(move || {
        let project = Project::new("Main.amb", &text);
        assert_eq!(project.findings(), ["limit", "limit"]);
        assert_eq!(project.type_of("c"), "Bool");
    });
}

#[test]
fn instances_that_fork_at_each_step_do_not_double_the_work() {
    let text = format!(
        "class A a where a :: a -> Bool\nclass B a\ninstance A () where a _ = True\ninstance B ()\n\
         instance (A x, B x) => A [x] where a _ = True\ninstance (A x, B x) => B [x]\nit = a {}(){}\n",
        "[".repeat(40),
        "]".repeat(40)
    );
    on_analysis_stack(move || {
        let project = Project::new("Main.amb", &text);
        assert_eq!(project.findings(), [""; 0]);
        assert!(project.inference_of("it").solver_steps < 1_000);
    });
}

#[test]
fn a_hard_problem_is_a_solver_limit_on_its_own_binding() {
    let pairs = |n: usize| (0..n).flat_map(move |i| (0..n).map(move |j| (i, j)));
    let mut text = "class Differ a b where differ :: a -> b -> Bool\n".to_owned();
    text += &lines(10, |i| format!("data H{i}"));
    for (i, j) in pairs(10).filter(|(i, j)| i != j) {
        text += &format!("instance Differ H{i} H{j} where differ _ _ = True\n");
    }
    let tests: Vec<_> =
        pairs(11).filter(|(i, j)| i < j).map(|(i, j)| format!("differ p{i} p{j}")).collect();
    let pigeons: String = (0..11).map(|i| format!(" p{i}")).collect();
    text +=
        &format!("hard = (\\{pigeons} -> and [{}]){}\n", tests.join(", "), " undefined".repeat(11));
    on_analysis_stack(move || {
        let project = Project::new("Main.amb", &(text + "easy = not hard\n"));
        assert_eq!(project.findings(), ["OutOfBudget"]);
        assert_eq!(project.type_of("easy"), "Bool");
    });
}

#[test]
fn two_uses_of_an_endless_definition_do_not_feed_each_other() {
    let text = "overload\n  eq :: (eq :: a -> a -> Bool) => [a] -> [a] -> Bool\n  eq _ _ = True\n\
                it x y = eq x y && eq y x\n";
    let project = Project::new("Main.amb", text);
    assert_eq!(project.findings(), ["Unsatisfiable", "RedundantConstraint"]);
    assert!(project.inference_of("it").solver_steps < 1_000);
}
