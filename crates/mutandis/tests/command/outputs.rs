//! Whatever happens to a write, no file is lost.

use std::path::Path;

use crate::folder::Folder;

const KB: &str = "Pilot SubClassOf Trained\nPilot(ann)\n";

fn long_kb() -> String {
    (0..20_000).map(|number| format!("Pilot(p{number})\n")).collect()
}

#[test]
fn an_output_that_would_destroy_an_input_is_refused() {
    let folder = Folder::new();
    let files = [
        ("kb.dl", KB),
        ("u.dl", "Pilot(bob)\n"),
        ("s.er", "entity Person\n"),
        ("base.ofn", "Ontology(<urn:base> SubClassOf(<urn:A> <urn:B>))"),
        ("main.ofn", "Ontology(<urn:main> Import(<urn:base>))"),
    ];
    files.iter().for_each(|(name, text)| _ = folder.write(name, text));
    for (line, input) in [
        ("check kb.dl --witness", "kb.dl"),
        ("sat kb.dl -e Pilot --witness", "kb.dl"),
        ("entails kb.dl u.dl --witness", "u.dl"),
        ("equiv kb.dl u.dl --witness", "u.dl"),
        ("verify kb.dl -e 'Pilot(eve)' --result u.dl --witness", "u.dl"),
        ("classify kb.dl -o", "kb.dl"),
        ("realize main.ofn -o", "base.ofn"),
        ("compile kb.dl u.dl -o", "kb.dl"),
        ("compile kb.dl u.dl -o", "u.dl"),
        ("schema s.er -o", "s.er"),
        ("update kb.dl u.dl -o", "u.dl"),
        ("update main.ofn u.dl -o", "base.ofn"),
        ("convert main.ofn -o", "base.ofn"),
    ] {
        folder.ok(&format!("ln -sf {input} soft.dl && ln -f {input} hard.dl"));
        for output in [&format!("./{input}"), "soft.dl", "hard.dl"] {
            let (status, printed) = folder.run(&format!("$M {line} {output}"));
            assert!(status == Some(2) && printed.contains("would destroy"), "{line} {output}: {printed}");
        }
    }
    assert!(folder.run("$M check kb.dl --witness -").1.contains("name a file"));
    assert!(folder.run("echo save base.ofn | $M shell main.ofn").1.contains("would destroy"));
    files.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
}

#[test]
fn a_knowledge_base_may_be_replaced_by_its_own_result() {
    let folder = Folder::new();
    folder.write("kb.dl", KB).ok("ln -s kb.dl soft.ttl && ln kb.dl hard.dl && ln -s later.dl dangling.dl");
    folder.ok("$M update kb.dl -e 'Pilot(bob)' -o soft.ttl && $M convert kb.dl -o kb.dl && test -L soft.ttl");
    assert_eq!(folder.read("kb.dl"), format!("{KB}Pilot(bob)\n"));
    assert_eq!(folder.read("hard.dl"), KB);
    folder.ok("$M convert hard.dl -o dangling.dl && test -L dangling.dl && cmp hard.dl later.dl");
    folder.write("kb.ofn", "Ontology(<urn:kb> Declaration(Class(<urn:A>)))");
    folder.write("u.ofn", "Ontology(Import(<urn:kb>) ClassAssertion(<urn:A> <urn:a>))");
    folder.ok("$M update kb.ofn u.ofn -o kb.ofn && grep ClassAssertion kb.ofn");
}

#[test]
fn a_write_that_runs_out_of_room_leaves_the_old_file_and_no_other() {
    let folder = Folder::new();
    folder.write("kb.dl", long_kb()).write("old.nt.gz", "old");
    for output in ["kb.dl", "old.nt.gz", "new.ttl"] {
        let (status, printed) = folder.run(&format!("ulimit -f 8; $M convert kb.dl -o {output}"));
        assert!(status == Some(2) && printed.contains("cannot write"), "{status:?}: {printed}");
    }
    assert_eq!(folder.list(), ["kb.dl", "old.nt.gz"]);
    assert!(folder.read("kb.dl") == long_kb() && folder.read("old.nt.gz") == "old");
}

#[test]
fn a_full_device_is_an_error() {
    let folder = Folder::new();
    let lines = ["convert kb.dl -o /dev/full", "convert kb.dl > /dev/full", "check kb.dl --json > /dev/full"];
    for line in lines.into_iter().filter(|_| Path::new("/dev/full").exists()) {
        let (status, printed) = folder.write("kb.dl", KB).run(&format!("$M {line}"));
        assert!(status == Some(2) && printed.contains("No space left"), "{line}: {printed}");
    }
}

#[test]
fn a_closed_pipe_stops_no_file_from_being_written() {
    let folder = Folder::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let line = "$M update kb.dl -e 'Pilot(bob)' -o new.dl && $M check kb.dl --witness model.dl \
                && printf 'facts\\nsave copy.dl\\n' | $M shell kb.dl && $M --help";
    assert!(folder.write("kb.dl", KB).command(line).stdout(writer).status().unwrap().success());
    assert_eq!(folder.list(), ["copy.dl", "kb.dl", "model.dl", "new.dl"]);
}

#[test]
fn a_stream_is_written_to_and_not_replaced() {
    let folder = Folder::new();
    folder.write("kb.dl", KB).write("log", "earlier\n").ok("$M convert kb.dl -o /dev/stderr 2>> log");
    assert_eq!(folder.read("log"), format!("earlier\n{KB}"));
}

#[test]
fn a_kill_during_the_write_leaves_the_old_file_or_the_whole_new_one() {
    let folder = Folder::new();
    folder.write("kb.dl", long_kb()).ok("$M convert kb.dl -o whole.nt.gz");
    for signal in ["TERM", "KILL"] {
        let mut child =
            folder.write("out.nt.gz", "old").command("exec $M convert kb.dl -o out.nt.gz").spawn().unwrap();
        // The fourth file is the draft.
        while child.try_wait().unwrap().is_none() {
            if folder.list().len() > 3 {
                folder.ok(&format!("kill -{signal} {}", child.id()));
                break;
            }
            std::thread::yield_now();
        }
        child.wait().unwrap();
        folder.ok("printf old | cmp -s - out.nt.gz || cmp out.nt.gz whole.nt.gz");
        assert!(signal == "KILL" || folder.list().len() == 3);
    }
}
