//! The server, driven over standard input and output.

mod documents;
mod main_job;
mod protocol;
mod requests;
mod robustness;
mod workspace;

use crate::support::client::Client;
use crate::support::project::Project;

/// A server with one open document, and that document's URI.
fn open(text: &str) -> (Project, Client, String) {
    let project = Project::new(&[]);
    let (mut client, uri) = (Client::start(&project), project.uri("Main.amb"));
    client.open(&uri, text);
    (project, client, uri)
}
