//! Everything outside the machine. A program reaches it only through a [`Host`].

use std::collections::VecDeque;
use std::fs::{File, OpenOptions};
use std::io::{self, BufRead, BufReader, Seek, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Fault;

/// The streams, files and environment that a program gets. By default it gets none.
pub trait Host {
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()>;

    fn write_errors(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Appends a line of standard input, with its newline, or nothing at the end.
    fn read_line(&mut self, _line: &mut Vec<u8>) -> io::Result<()> {
        Ok(())
    }

    fn open(&mut self, _path: &str, _options: &OpenOptions) -> io::Result<File> {
        Err(io::ErrorKind::PermissionDenied.into())
    }

    fn program_name(&self) -> String {
        "main".to_owned()
    }

    fn arguments(&self) -> Vec<String> {
        Vec::new()
    }

    fn environment(&self) -> Vec<(String, String)> {
        Vec::new()
    }

    /// Asked many times a millisecond. It may also stop the program by unwinding.
    fn is_interrupted(&mut self) -> bool {
        false
    }
}

const INPUT: i64 = 0;
const OUTPUT: i64 = 1;
pub(crate) const ERRORS: i64 = 2;

/// The bytes that a handle gathers before they are written.
const BUFFER: usize = 8192;

/// The polls after which a little output is written anyway: some milliseconds.
const PATIENCE: u32 = 256;

struct OpenFile {
    file: BufReader<File>,
    /// The rest of the line that is being read.
    unread: VecDeque<char>,
    unwritten: Vec<u8>,
    writable: bool,
}

impl OpenFile {
    fn flush(&mut self) -> io::Result<()> {
        if self.unwritten.is_empty() {
            return Ok(());
        }
        // Writing goes on from where the program has read to, not from where the buffers have.
        let ahead =
            self.file.buffer().len() + self.unread.drain(..).map(char::len_utf8).sum::<usize>();
        if ahead > 0 {
            self.file
                .seek(io::SeekFrom::Current(self.file.buffer().len() as i64 - ahead as i64))?;
        }
        self.file.get_mut().write_all(&std::mem::take(&mut self.unwritten))
    }
}

/// A host, and the program's handles.
pub(crate) struct World<'a> {
    pub(crate) host: &'a mut dyn Host,
    unread: VecDeque<char>,
    /// What has been written to `pending_handle`. One buffer for both streams keeps their order.
    pending: Vec<u8>,
    pending_handle: i64,
    polls: u32,
    output_left: usize,
    files: FxHashMap<i64, OpenFile>,
    next_handle: i64,
    /// The handles on which a character is one byte, rather than UTF-8.
    binary: FxHashSet<i64>,
}

fn fault(error: io::Error) -> Fault {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Fault::ClosedOutput,
        io::ErrorKind::Interrupted => Fault::Interrupted,
        _ => Fault::Error(format!("input or output failed: {error}")),
    }
}

impl<'a> World<'a> {
    pub(super) fn new(host: &'a mut dyn Host, output_limit: usize) -> World<'a> {
        World {
            host,
            unread: VecDeque::new(),
            pending: Vec::new(),
            pending_handle: OUTPUT,
            polls: 0,
            output_left: output_limit,
            files: FxHashMap::default(),
            next_handle: ERRORS + 1,
            binary: FxHashSet::default(),
        }
    }

    pub(super) fn poll(&mut self) -> Result<(), Fault> {
        self.polls += 1;
        if self.polls == PATIENCE {
            self.polls = 0;
            self.flush(OUTPUT)?;
        }
        if self.host.is_interrupted() { Err(Fault::Interrupted) } else { Ok(()) }
    }

    pub(crate) fn open(
        &mut self,
        path: &str,
        options: &OpenOptions,
        writable: bool,
    ) -> io::Result<i64> {
        let file = self.host.open(path, options)?;
        if file.metadata()?.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let (file, handle) = (BufReader::new(file), self.next_handle);
        self.next_handle += 1;
        self.files.insert(
            handle,
            OpenFile { file, unread: VecDeque::new(), unwritten: Vec::new(), writable },
        );
        Ok(handle)
    }

    pub(crate) fn close(&mut self, handle: i64) -> Result<(), Fault> {
        self.flush(handle)?;
        self.files.remove(&handle);
        self.set_binary(handle, false);
        Ok(())
    }

    pub(crate) fn set_binary(&mut self, handle: i64, is_binary: bool) {
        _ = if is_binary { self.binary.insert(handle) } else { self.binary.remove(&handle) };
    }

    pub(crate) fn write(&mut self, handle: i64, text: &str) -> Result<(), Fault> {
        let buffer = if handle == OUTPUT || handle == ERRORS {
            if handle != self.pending_handle {
                self.flush(OUTPUT)?;
                self.pending_handle = handle;
            }
            self.output_left =
                self.output_left.checked_sub(text.len()).ok_or(Fault::OutputLimit)?;
            &mut self.pending
        } else {
            match self.files.get_mut(&handle) {
                Some(file) if file.writable => &mut file.unwritten,
                _ => return Err(Fault::error("the handle is not open for writing")),
            }
        };
        if text.is_ascii() || !self.binary.contains(&handle) {
            buffer.extend(text.bytes());
        } else {
            buffer.extend(text.chars().map(|character| character as u8));
        }
        if buffer.len() >= BUFFER { self.flush(handle) } else { Ok(()) }
    }

    pub(crate) fn flush(&mut self, handle: i64) -> Result<(), Fault> {
        let written = match self.files.get_mut(&handle) {
            Some(file) => return file.flush().map_err(fault),
            None if self.pending.is_empty() => Ok(()),
            None if self.pending_handle == OUTPUT => self.host.write_output(&self.pending),
            None => self.host.write_errors(&self.pending),
        };
        self.pending.clear();
        written.map_err(fault)
    }

    pub(super) fn flush_all(&mut self) -> Result<(), Fault> {
        let files = self.files.values_mut().map(OpenFile::flush).fold(Ok(()), Result::and);
        self.flush(OUTPUT).and(files.map_err(fault))
    }

    /// The unread rest of the current line, which is empty only at the end of the input.
    pub(crate) fn line(&mut self, handle: i64) -> Result<&mut VecDeque<char>, Fault> {
        let mut bytes = Vec::new();
        let unread = if handle == INPUT {
            if self.unread.is_empty() {
                self.flush(OUTPUT)?;
                self.host.read_line(&mut bytes).map_err(fault)?;
            }
            &mut self.unread
        } else {
            let closed = || Fault::error("the handle is not open for reading");
            let file = self.files.get_mut(&handle).ok_or_else(closed)?;
            file.flush().map_err(fault)?;
            if file.unread.is_empty() {
                file.file.read_until(b'\n', &mut bytes).map_err(fault)?;
            }
            &mut file.unread
        };
        if self.binary.contains(&handle) {
            unread.extend(bytes.into_iter().map(char::from));
        } else {
            unread.extend(String::from_utf8_lossy(&bytes).chars());
        }
        Ok(unread)
    }
}
