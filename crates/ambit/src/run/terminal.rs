//! The settings of the terminal on standard input, which a program may change while it runs.

pub(super) use system::Terminal;

#[cfg(unix)]
mod system {
    use std::io::stdin;

    use ambit_ide::TerminalSetting;
    use rustix::termios::{LocalModes, OptionalActions, SpecialCodeIndex, Termios};
    use rustix::termios::{tcgetattr, tcsetattr};

    #[derive(Default)]
    pub(crate) struct Terminal {
        /// The settings before the first change.
        original: Option<Termios>,
        passes_on_keys: bool,
    }

    impl Terminal {
        /// Does nothing if standard input is no terminal.
        pub(crate) fn set(&mut self, setting: TerminalSetting, is_on: bool) {
            let Ok(mut settings) = tcgetattr(stdin()) else { return };
            self.original.get_or_insert_with(|| settings.clone());
            match setting {
                TerminalSetting::Echo => settings.local_modes.set(LocalModes::ECHO, is_on),
                TerminalSetting::WholeLines => {
                    settings.local_modes.set(LocalModes::ICANON, is_on);
                    settings.special_codes[SpecialCodeIndex::VMIN] = 1;
                    settings.special_codes[SpecialCodeIndex::VTIME] = 0;
                    self.passes_on_keys = !is_on;
                }
            }
            _ = tcsetattr(stdin(), OptionalActions::Now, &settings);
        }

        pub(crate) fn passes_on_keys(&self) -> bool {
            self.passes_on_keys
        }

        pub(crate) fn restore(&mut self) {
            if let Some(original) = std::mem::take(self).original {
                _ = tcsetattr(stdin(), OptionalActions::Now, &original);
            }
        }
    }
}

/// Elsewhere the terminal stays as it is.
#[cfg(not(unix))]
mod system {
    #[derive(Default)]
    pub(crate) struct Terminal;

    impl Terminal {
        pub(crate) fn set(&mut self, _: ambit_ide::TerminalSetting, _: bool) {}

        pub(crate) fn passes_on_keys(&self) -> bool {
            false
        }

        pub(crate) fn restore(&mut self) {}
    }
}
