//! A program's handles and their buffers, on top of a [`Host`].

use std::collections::VecDeque;
use std::fs::{File, OpenOptions};
use std::io::{self, BufRead, BufReader, Seek, Write};
use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Fault;
use crate::Host;

const INPUT: i64 = 0;
const OUTPUT: i64 = 1;
pub(crate) const ERRORS: i64 = 2;

/// The bytes that a handle gathers before they are written.
const BUFFER: usize = 8192;

/// The polls after which a little output is written anyway: some milliseconds.
const PATIENCE: u32 = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Read,
    Write,
    Append,
    ReadWrite,
}

struct OpenFile {
    file: BufReader<File>,
    /// The rest of the line that is being read.
    unread: VecDeque<char>,
    unwritten: Vec<u8>,
    mode: Mode,
    /// The real path, unless it is a device or a pipe, which any number of handles may share.
    locked: Option<PathBuf>,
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

/// The state of the handles, which may outlive a run.
#[derive(Default)]
pub(super) struct Handles {
    /// The rest of the line of standard input that is being read.
    unread: VecDeque<char>,
    files: FxHashMap<i64, OpenFile>,
    /// How many files have ever been opened.
    opened: i64,
    /// The handles on which a character is one byte, rather than UTF-8.
    binary: FxHashSet<i64>,
}

pub(crate) struct World<'a> {
    pub(crate) host: &'a mut dyn Host,
    handles: Handles,
    /// The greatest handle that an earlier run had.
    last_inherited: i64,
    /// What has been written to `pending_handle`. One buffer for both streams keeps their order.
    pending: Vec<u8>,
    pending_handle: i64,
    polls: u32,
    output_left: usize,
}

fn fault(error: io::Error) -> Fault {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Fault::ClosedOutput,
        io::ErrorKind::Interrupted => Fault::Interrupted,
        _ => Fault::Error(format!("input or output failed: {error}")),
    }
}

impl<'a> World<'a> {
    pub(super) fn new(host: &'a mut dyn Host, handles: Handles, output_limit: usize) -> World<'a> {
        World {
            host,
            last_inherited: ERRORS + handles.opened,
            handles,
            pending: Vec::new(),
            pending_handle: OUTPUT,
            polls: 0,
            output_left: output_limit,
        }
    }

    pub(super) fn into_handles(self) -> Handles {
        self.handles
    }

    pub(super) fn poll(&mut self) -> Result<(), Fault> {
        self.polls += 1;
        if self.polls == PATIENCE {
            self.polls = 0;
            self.flush(OUTPUT)?;
        }
        if self.host.is_interrupted() { Err(Fault::Interrupted) } else { Ok(()) }
    }

    /// A file has one writer or any number of readers. Otherwise writing a file that is being read
    /// lazily would wipe it.
    pub(crate) fn open(&mut self, path: &str, mode: Mode) -> io::Result<i64> {
        let mut options = OpenOptions::new();
        options.read(matches!(mode, Mode::Read | Mode::ReadWrite)).append(mode == Mode::Append);
        let writes = mode != Mode::Read;
        let file = self.host.open(path, options.write(writes).create(writes))?;
        let kind = file.metadata()?.file_type();
        if kind.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let locked = std::fs::canonicalize(path).ok().filter(|_| kind.is_file());
        let clashes = |other: &OpenFile| other.locked == locked && (writes || other.mode != mode);
        if locked.is_some() && self.handles.files.values().any(clashes) {
            return Err(io::ErrorKind::ResourceBusy.into());
        }
        if mode == Mode::Write && kind.is_file() {
            file.set_len(0)?;
        }
        self.handles.opened += 1;
        let (handle, file) = (ERRORS + self.handles.opened, BufReader::new(file));
        let (unread, unwritten) = Default::default();
        self.handles.files.insert(handle, OpenFile { file, unread, unwritten, mode, locked });
        Ok(handle)
    }

    pub(crate) fn close(&mut self, handle: i64) -> Result<(), Fault> {
        self.flush(handle)?;
        self.handles.files.remove(&handle);
        self.set_binary(handle, false);
        Ok(())
    }

    pub(crate) fn set_binary(&mut self, handle: i64, is_binary: bool) {
        _ = if is_binary {
            self.handles.binary.insert(handle)
        } else {
            self.handles.binary.remove(&handle)
        };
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
            match self.handles.files.get_mut(&handle) {
                Some(file) if file.mode != Mode::Read => &mut file.unwritten,
                _ => return Err(Fault::error("the handle is not open for writing")),
            }
        };
        if text.is_ascii() || !self.handles.binary.contains(&handle) {
            buffer.extend(text.bytes());
        } else {
            buffer.extend(text.chars().map(|character| character as u8));
        }
        if buffer.len() >= BUFFER { self.flush(handle) } else { Ok(()) }
    }

    pub(crate) fn flush(&mut self, handle: i64) -> Result<(), Fault> {
        let written = match self.handles.files.get_mut(&handle) {
            Some(file) => return file.flush().map_err(fault),
            None if self.pending.is_empty() => Ok(()),
            None if self.pending_handle == OUTPUT => self.host.write_output(&self.pending),
            None => self.host.write_errors(&self.pending),
        };
        self.pending.clear();
        written.map_err(fault)
    }

    /// Flushes every handle. A run that failed also closes the files that it opened.
    pub(super) fn finish(&mut self, has_failed: bool) -> Result<(), Fault> {
        let files = self.handles.files.values_mut().map(OpenFile::flush).fold(Ok(()), Result::and);
        self.handles.files.retain(|&handle, _| !has_failed || handle <= self.last_inherited);
        self.flush(OUTPUT).and(files.map_err(fault))
    }

    /// The unread rest of the current line, or perhaps only its start unless `is_whole`. It is
    /// empty only at the end of the input.
    pub(crate) fn unread(
        &mut self,
        handle: i64,
        is_whole: bool,
    ) -> Result<&mut VecDeque<char>, Fault> {
        let mut bytes = Vec::new();
        let unread = if handle == INPUT {
            if self.handles.unread.back().is_none_or(|&last| is_whole && last != '\n') {
                self.flush(OUTPUT)?;
                let read = if is_whole { Host::read_line } else { Host::read_key };
                read(self.host, &mut bytes).map_err(fault)?;
            }
            &mut self.handles.unread
        } else {
            let closed = || Fault::error("the handle is not open for reading");
            let file = self.handles.files.get_mut(&handle).ok_or_else(closed)?;
            file.flush().map_err(fault)?;
            if file.unread.is_empty() {
                file.file.read_until(b'\n', &mut bytes).map_err(fault)?;
            }
            &mut file.unread
        };
        if self.handles.binary.contains(&handle) {
            unread.extend(bytes.into_iter().map(char::from));
        } else {
            unread.extend(String::from_utf8_lossy(&bytes).chars());
        }
        Ok(unread)
    }
}
