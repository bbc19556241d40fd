//! Finished text, and its way into a file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::{Diagnostic, Error, ErrorKind, Syntax};

/// A knowledge base or a model, written out in some syntax.
#[derive(Clone, Debug)]
pub struct Export {
    pub(crate) text: String,
    pub(crate) syntax: Syntax,
}

impl Export {
    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The syntax that it is in.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// Writes the text to a file, gzipped if the name ends in `.gz`.
    ///
    /// An existing file is replaced in one step and keeps its permissions; after a failure it is as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        save(&self.text, path.as_ref())
    }
}

pub(crate) fn save(text: &str, path: &Path) -> Result<(), Error> {
    let is_gzipped = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let fill = |mut file: &File| {
        if !is_gzipped {
            return file.write_all(text.as_bytes());
        }
        let mut encoder = GzEncoder::new(file, Compression::default());
        encoder.write_all(text.as_bytes())?;
        encoder.try_finish()
    };
    replace(path, fill).map_err(|error| failure(path, &error))
}

fn replace(path: &Path, fill: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe must not be renamed over, and nor must the file that a stream is redirected to.
    let is_stream = ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|stream| path.starts_with(stream));
    if is_stream || old.as_ref().is_some_and(|old| !old.is_file()) {
        return fill(&File::options().append(true).open(path)?);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let target = behind_links(path)?;
    let folder = target.parent().map(PathBuf::from).unwrap_or_default();
    let draft =
        tempfile::Builder::new().prefix(".mutandis").make_in(folder, |path| File::create_new(path))?;
    old.map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
    fill(draft.as_file())?;
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}

/// A symbolic link stays, and the file behind it changes or comes into being.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    match (fs::canonicalize(path), fs::read_link(path)) {
        (Err(error), Ok(next)) if error.kind() == io::ErrorKind::NotFound => {
            behind_links(&path.parent().unwrap_or(path).join(next))
        }
        (Err(error), _) if error.kind() == io::ErrorKind::NotFound => std::path::absolute(path),
        (result, _) => result,
    }
}

/// The refusal to write over a file that was read.
pub(crate) fn overwrites(path: &Path, role: &str, label: &str) -> Error {
    let message = format!("writing {} would destroy {role} {label}", path.display());
    Error::new(ErrorKind::Output, Diagnostic::new(message).help("choose another path"))
}

fn failure(path: &Path, error: &io::Error) -> Error {
    let help = match error.kind() {
        io::ErrorKind::NotFound => "create its folder first",
        io::ErrorKind::PermissionDenied => "make the file and its folder writable, or choose another path",
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
            "free some space, or choose another disk"
        }
        io::ErrorKind::FileTooLarge => "raise the limit on the size of files, or write a .gz file",
        _ => "choose another path",
    };
    let message = format!("cannot write {}: {error}", path.display());
    Error::new(ErrorKind::Output, Diagnostic::new(message).help(help))
}
