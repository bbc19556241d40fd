//! Shell completions and the man page, made from the description of the command line.

use std::io::{self, Write};

use clap_mangen::Man;

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mutandis completions bash > mutandis.bash")]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

/// Print the man page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mutandis man > mutandis.1")]
pub struct Manual;

impl Completions {
    pub fn script(self, mut command: clap::Command) -> String {
        let (name, mut script) = (command.get_name().to_owned(), Vec::new());
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        String::from_utf8_lossy(&script).into_owned()
    }
}

/// One page, with a subsection for each command.
pub fn man_page(command: &clap::Command) -> String {
    let mut page = Vec::new();
    write_page(command, &mut page).expect("writing to memory succeeds");
    String::from_utf8_lossy(&page).into_owned()
}

fn write_page(command: &clap::Command, page: &mut Vec<u8>) -> io::Result<()> {
    let man = Man::new(command.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    man.render_synopsis_section(page)?;
    writeln!(page, ".SH DESCRIPTION")?;
    write_verbatim(command.get_after_help(), page)?;
    man.render_options_section(page)?;
    writeln!(page, ".SH COMMANDS")?;
    command.get_subcommands().try_for_each(|sub| write_command(command.get_name(), sub, page))
}

fn write_command(program: &str, command: &clap::Command, page: &mut Vec<u8>) -> io::Result<()> {
    let name = command.get_name();
    let mut command = command.clone().bin_name(format!("{program} {name}")).disable_help_flag(true);
    writeln!(page, ".SS {name}")?;
    write_verbatim([command.render_usage()].iter().chain(command.get_about()), page)?;
    let mut options = Vec::new();
    Man::new(command.clone()).render_options_section(&mut options)?;
    // The options have no heading of their own here.
    let mut lines = options.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.starts_with(b".SH"));
    lines.try_for_each(|line| page.write_all(line))?;
    write_verbatim(command.get_after_help(), page)
}

fn write_verbatim(texts: impl IntoIterator<Item = impl ToString>, page: &mut Vec<u8>) -> io::Result<()> {
    texts.into_iter().try_for_each(|text| {
        let escaped = text.to_string().replace('\\', r"\e").replace('-', r"\-").replace('\'', r"\(aq");
        writeln!(page, ".PP\n.nf\n\\&{}\n.fi", escaped.replace('\n', "\n\\&"))
    })
}
