//! Inferred types read as if a person had written them.

use crate::project::Project;

#[test]
fn an_applied_variable_is_named_after_its_class() {
    let text = "twice m = m >> m\nboth m n = (m >> m, n >> n)\ntotal xs = sum xs\n";
    let project = Project::new("Main.amb", text);
    assert_eq!(project.type_of("twice"), "Monad m => m a -> m a");
    assert_eq!(project.type_of("both"), "(Monad m, Monad m1) => m a -> m1 b -> (m a, m1 b)");
    assert_eq!(project.type_of("total"), "(Foldable t, Num a) => t a -> a");
}
