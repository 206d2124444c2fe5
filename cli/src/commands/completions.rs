//! `completions`.

use clap::Args;
use clap_complete::Shell;

use crate::{Answer, answer};

/// Print a completion script for a shell
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  source <(quadorder completions bash)
  quadorder completions fish > ~/.config/fish/completions/quadorder.fish")]
pub struct Completions {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

impl Completions {
    pub fn run(&self, mut grammar: clap::Command) -> Answer {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut grammar, "quadorder", &mut script);
        answer!({ script: String = String::from_utf8_lossy(&script).into() }
            => "{}", script.trim_end())
    }
}
