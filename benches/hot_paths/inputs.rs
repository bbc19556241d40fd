//! Generated knowledge bases and updates in the `.dl` notation. Each is the same in every run.

use fastrand::Rng;

const COMPANIES: usize = 50;
const STAFF_TBOX: &str = "\
Manager SubClassOf Employee and manages some Employee
Employee SubClassOf Person and worksFor max 1 Thing
Person and Company SubClassOf Nothing
worksFor some Thing SubClassOf Employee
Thing SubClassOf worksFor only Company
unique names";

fn text(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

/// Three assertions a person under a Horn TBox. `p0` is a manager, and everybody knows the next person.
pub fn staff(people: usize) -> String {
    let person = |i: usize| {
        let class = if i.is_multiple_of(10) { "Manager" } else { "Employee" };
        format!("{class}(p{i})\nworksFor(p{i}, c{})\nknows(p{i}, p{})", i % COMPANIES, (i + 1) % people)
    };
    text([STAFF_TBOX.into()].into_iter().chain((0..people).map(person)))
}

/// The first people of [`staff`] change their employer.
pub fn moves(people: usize) -> String {
    let change =
        |i| format!("not worksFor(p{i}, c{}), worksFor(p{i}, c{})", i % COMPANIES, (i + 1) % COMPANIES);
    text((0..people).map(change))
}

/// Assertions that each leave open the atom that [`denials`] overwrites.
pub fn disjunctions(patients: usize) -> String {
    text((0..patients).map(|i| format!("p{i} : Infected or treatedBy some Specialist")))
}

pub fn denials(patients: usize) -> String {
    text((0..patients).map(|i| format!("not Infected(p{i})")))
}

/// An axiom for each class, in equal shares of the shapes that absorption treats differently.
/// Every class is below `C0`.
pub fn terminology(classes: usize) -> String {
    let mut rng = Rng::with_seed(1);
    text((1..classes).map(|i| {
        let ([parent, a, b], r) = ([(); 3].map(|()| rng.usize(..i)), rng.usize(..20));
        let inclusion = format!("C{i} SubClassOf C{parent}");
        match i % 5 {
            0 => format!("{inclusion} and r{r} some C{a}"),
            1 => format!("C{i} EquivalentTo C{parent} and r{r} some C{a}"),
            2 => format!("C{i} EquivalentTo C{parent} and r{r} only (C{a} or C{b})"),
            3 => format!("{inclusion}\nC{a} and r{r} some (C{b} and part some C{parent}) SubClassOf C{i}"),
            _ => format!("{inclusion}\nC{a} and not C{b} and r{r} min 2 C{parent} SubClassOf C{i}"),
        }
    }))
}

/// Random clauses of three literals about one individual. Each has a literal of one hidden model.
pub fn clauses(atoms: usize, count: usize) -> String {
    let mut rng = Rng::with_seed(1);
    let model: Vec<bool> = (0..atoms).map(|_| rng.bool()).collect();
    let random = std::iter::repeat_with(|| [(); 3].map(|()| (rng.usize(..atoms), rng.bool())));
    let satisfied = random.filter(|clause| clause.iter().any(|&(atom, value)| model[atom] == value));
    let literal = |(atom, value)| format!("{}A{atom}", if value { "" } else { "not " });
    text(satisfied.take(count).map(|clause| format!("a : {}", clause.map(literal).join(" or "))))
}

/// An endless chain that counts in binary from `zero`. No label repeats before the counter wraps around.
pub fn counter(bits: usize) -> String {
    let bit = |i| {
        let above = i + 1;
        format!(
            "zero : Off{i}
             On{i} and Off{i} SubClassOf Nothing
             Flip{i} and On{i} SubClassOf Flip{above} and next only Off{i}
             Flip{i} and Off{i} SubClassOf Keep{above} and next only On{i}
             Keep{i} and On{i} SubClassOf Keep{above} and next only On{i}
             Keep{i} and Off{i} SubClassOf Keep{above} and next only Off{i}"
        )
    };
    let chain = "zero : Number\nNumber SubClassOf Flip0 and next some Number".to_owned();
    let lines = text((0..bits).map(bit).chain([chain]));
    text(lines.lines().map(|line| line.trim_start().into()))
}
