//! Splits the input into frames, and finds the next frame after a broken one.

use std::io::{self, BufRead, Read};

const LENGTH_HEADER: &str = "content-length:";

/// Far above any document that the analysis accepts. A larger length is a slip, not worth awaiting.
const MAX_BODY: u64 = 1 << 30;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Frame {
    Body(Vec<u8>),
    /// Headers that give no usable length.
    Broken,
}

/// Reads one frame, or `None` at the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> io::Result<Option<Frame>> {
    let mut length = None;
    let mut has_headers = false;
    let mut line = Vec::new();
    loop {
        line.clear();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let header = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if header.is_empty() && has_headers {
            break;
        }
        has_headers |= !header.is_empty();
        // What is left of a broken frame has no line end, so it runs into the next header.
        if let Some((_, value)) = header.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse().ok().filter(|&length| length <= MAX_BODY);
        }
    }
    let Some(length) = length else { return Ok(Some(Frame::Broken)) };
    let mut body = Vec::new();
    let read = input.take(length).read_to_end(&mut body)?;
    Ok((read as u64 == length).then_some(Frame::Body(body)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frames(mut input: &[u8]) -> Vec<Frame> {
        std::iter::from_fn(|| read(&mut input).unwrap()).collect()
    }

    fn body(text: &str) -> Frame {
        Frame::Body(text.into())
    }

    #[test]
    fn headers_come_in_any_order_and_case() {
        let input = b"Content-Type: x\r\ncontent-length:2\r\n\r\n{}\r\nContent-Length: 1\n\n7";
        assert_eq!(frames(input), [body("{}"), body("7")]);
    }

    #[test]
    fn the_frame_after_a_broken_one_is_read() {
        for broken in ["Content-Length: x", "Content-Length: -1", "Length: 2", "\u{ff}"] {
            let input = format!("{broken}\r\n\r\n{{}}Content-Length: 1\r\n\r\n7");
            assert_eq!(frames(input.as_bytes()), [Frame::Broken, body("7")]);
        }
    }

    #[test]
    fn a_body_cut_short_ends_the_input() {
        assert_eq!(frames(b"Content-Length: 9\r\n\r\n{}"), []);
    }
}
