//! Ambit against Algorithm I of the 1993 paper, on random programs of its single-parameter fragment.

mod algorithm_i;
mod programs;

use ambit_solver::Outcome;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::project::Project;
use algorithm_i::{Failure, principal_type};
use programs::{Program, expr_text, scheme_text};

const PROGRAMS: usize = 30;
const EXPRESSIONS: usize = 50;

#[derive(Debug, Default)]
struct Tally {
    well_typed: usize,
    constrained: usize,
    ill_typed: usize,
    departures: usize,
}

#[test]
fn ambit_infers_the_principal_types_of_algorithm_i() {
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[93; 32]);
    let mut project = Project::new("Main.amb", "");
    let mut tally = Tally::default();
    for _ in 0..PROGRAMS {
        let program = Program::random(&mut rng);
        project.set_text(&program.declarations());
        assert_eq!(project.findings(), [""; 0], "in\n{}", program.declarations());
        for depth in (2..6).cycle().take(EXPRESSIONS) {
            let expr = program.random_expr(&mut rng, 0, depth);
            let text = format!("{}it = {}\n", program.declarations(), expr_text(&expr));
            project.set_text(&text);
            let expected = principal_type(&program.signature, &program.environment, &expr);
            compare(&project, expected, &text, &mut tally);
        }
    }
    let total = PROGRAMS * EXPRESSIONS;
    println!("of {total} programs: {tally:?}");
    assert!(tally.well_typed > total / 4, "{tally:?}");
    assert!(tally.constrained > total / 10, "{tally:?}");
    assert!(tally.ill_typed > total / 10, "{tally:?}");
    assert!(tally.departures < total / 4, "{tally:?}");
}

fn compare(
    project: &Project,
    expected: Result<algorithm_i::Principal, Failure>,
    text: &str,
    tally: &mut Tally,
) {
    let findings = project.findings();
    let has = |word: &str| findings.iter().any(|finding| finding == word);
    let closures = &project.inference_of("it").evidence.closures;
    match expected {
        Ok(principal) => {
            assert_eq!(project.type_of("it"), scheme_text(&principal.scheme), "in\n{text}");
            // Where the paper forgets a sort, Ambit closes the world, and that alone may fail.
            assert_eq!(!closures.is_empty(), principal.leaves_sorts_behind, "in\n{text}");
            let failed =
                closures.iter().filter(|c| matches!(c.outcome, Outcome::Failed(_))).count();
            assert_eq!(findings.len(), failed, "{findings:?} in\n{text}");
            tally.departures += usize::from(failed > 0);
            tally.well_typed += 1;
            tally.constrained +=
                usize::from(principal.scheme.vars.iter().any(|(_, sort)| !sort.is_empty()));
        }
        Err(_) if has("Mismatch") || has("TooManyArguments") => tally.ill_typed += 1,
        Err(Failure::NoInstance) if has("Unsatisfiable") => tally.ill_typed += 1,
        // An importer may yet add the instance, or nothing can observe that it is missing.
        Err(Failure::NoInstance)
            if has("NoInstanceYet")
                || closures.iter().any(|c| c.outcome == Outcome::Unobservable) =>
        {
            tally.departures += 1;
        }
        Err(failure) => panic!("Algorithm I says {failure:?}, and Ambit {findings:?}, in\n{text}"),
    }
}
