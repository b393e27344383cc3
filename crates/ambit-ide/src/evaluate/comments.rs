//! Evaluates an expression in a comment, and writes the result below it.
//!
//! ```text
//! -- >>> 1 + 1          -- >>> 1 + 1
//!                  ->   -- 2
//! ```
//!
//! As in doctest, the result is the comment lines that follow, up to an empty one or the next `>>>`.

use ambit_hir as hir;
use ambit_syntax::SyntaxKind;

use super::sandbox::Sandbox;
use super::{Limits, Prompt, Surroundings};
use crate::tokens::token_after;
use crate::{Analysis, File, FilePosition, Lens, LensAction, Lines, TextEdit, TextRange, TextSize};

const PROMPT: &str = ">>>";

/// An empty comment would end the result.
const EMPTY_LINE: &str = "<BLANKLINE>";

/// A line that holds only a comment.
struct CommentLine<'a> {
    /// Indentation, and the `>` of a literate file.
    margin: &'a str,
    text: &'a str,
}

impl<'a> CommentLine<'a> {
    fn at(lines: &'a Lines, line: u32) -> Option<Self> {
        let whole = (line < lines.count()).then(|| &lines.text()[lines.line_range(line)])?;
        let comment = whole.strip_prefix('>').unwrap_or(whole).trim_start();
        let text = comment.strip_prefix("--")?.trim_start_matches('-');
        let text = text.strip_prefix(' ').unwrap_or(text).trim_end();
        Some(Self { margin: &whole[..whole.len() - comment.len()], text })
    }

    /// What follows `>>>`, if that starts the comment or its documentation.
    fn input(&self) -> Option<&'a str> {
        let text = self.text.strip_prefix(['|', '^']).unwrap_or(self.text).trim_start();
        Some(text.strip_prefix(PROMPT)?.trim()).filter(|input| !input.is_empty())
    }

    fn is_result(&self) -> bool {
        !self.text.is_empty()
            && !self.text.starts_with(['|', '^'])
            && !self.text.trim_start().starts_with(PROMPT)
    }
}

/// The range of the `>>>` comment on a line. Such text in a string or in prose is none.
fn example_range(analysis: &Analysis, file: File, lines: &Lines, line: u32) -> Option<TextRange> {
    let comment = CommentLine::at(lines, line).filter(|comment| comment.input().is_some())?;
    let start = lines.line_range(line).start() + TextSize::of(comment.margin);
    let token = token_after(&hir::parse(&analysis.db, file).syntax(), start)?;
    (token.kind() == SyntaxKind::LineComment)
        .then(|| TextRange::new(start, lines.line_range(line).end()))
}

pub(super) fn lenses(analysis: &Analysis, file: File) -> Vec<Lens> {
    let lines = analysis.lines(file);
    let prompts = lines.text().match_indices(PROMPT);
    let mut numbers: Vec<u32> =
        prompts.map(|(offset, _)| lines.line_of(TextSize::new(offset as u32))).collect();
    numbers.dedup();
    let ranges = numbers.into_iter().filter_map(|line| example_range(analysis, file, &lines, line));
    ranges
        .map(|range| Lens { range, title: "Evaluate".to_owned(), action: LensAction::Evaluate })
        .collect()
}

/// Comment lines, each after a line break. Nothing in the output can end the comment early.
fn as_comments(margin: &str, output: &str) -> String {
    let comment = |line: &str| {
        let safe = |c: char| {
            if c.is_control() && c != '\t' { c.escape_debug().to_string() } else { c.to_string() }
        };
        let text: String = line.trim_end().chars().map(safe).collect();
        let is_mistakable = !CommentLine { margin, text: &text }.is_result();
        match text.as_str() {
            "" => format!("\n{margin}-- {EMPTY_LINE}"),
            _ if is_mistakable => format!("\n{margin}-- \\{text}"),
            _ => format!("\n{margin}-- {text}"),
        }
    };
    output.lines().map(comment).collect()
}

impl Analysis {
    /// Evaluates the `-- >>>` comment on a line. What the `>>>` lines above it import, define or
    /// bind, in the same comment, is in scope.
    pub fn evaluate_comment(&self, at: FilePosition) -> Result<Vec<TextEdit>, String> {
        let lines = self.lines(at.file);
        let line = lines.line_of(at.offset);
        let example =
            example_range(self, at.file, &lines, line).and_then(|_| CommentLine::at(&lines, line));
        let example = example.ok_or("there is no `-- >>>` comment on this line")?;
        if self.is_library(at.file) {
            return Err("the built-in library cannot be edited".to_owned());
        }

        let check = || self.unwind_if_cancelled();
        let mut prompt = Prompt::new(self.copy_of([at.file]), Some(&self.path(at.file)));
        prompt.is_in_comment = true;
        let first_error = self.program_errors(at.file).next();
        if let Some((file, error)) = &first_error
            && !prompt.set_aside_faulty_functions(&check)
        {
            return Err(self.refusal(*file, error));
        }
        let above = (0..line).rev().map_while(|line| CommentLine::at(&lines, line));
        let earlier: Vec<&str> = above.filter_map(|comment| comment.input()).collect();
        let enter_earlier = |input| {
            check();
            // What an earlier line prints is its own result, not this one's.
            let host = &mut Sandbox::new(self);
            let around = &mut Surroundings { host, limits: Limits::EDITOR, check: &check };
            prompt.enter_if_binding(input, around).unwrap_or(Ok(()))
        };
        let mut sandbox = Sandbox::new(self);
        let result = earlier.into_iter().rev().try_for_each(enter_earlier).and_then(|()| {
            let host = &mut sandbox;
            let around = &mut Surroundings { host, limits: Limits::EDITOR, check: &check };
            prompt.enter(example.input().unwrap_or_default(), around)
        });
        let mut output = sandbox.output();
        if let Err(message) = result {
            output += if output.is_empty() || output.ends_with('\n') { "" } else { "\n" };
            output += &message;
            if first_error.is_some() {
                output += "\n  = note: the module's functions that have errors were left out";
            }
        }

        let is_result =
            |line: &u32| CommentLine::at(&lines, *line).is_some_and(|comment| comment.is_result());
        let last = (line + 1..).take_while(is_result).last().unwrap_or(line);
        let old = TextRange::new(lines.line_range(line).end(), lines.line_range(last).end());
        Ok(vec![TextEdit::replace(old, as_comments(example.margin, &output))])
    }
}
