//! Concepts, roles and formulas, with the parentheses that keep their shape.

use std::mem::discriminant;

use logic::{
    Concept, ConceptKind, Formula, FormulaKind, Individual, Literal, Name, Role, RoleKind, Sort, deep, iri,
};

use super::Printer;
use crate::dl::index::Kind;
use crate::vocabulary::facet_symbol;

/// The levels of precedence, from loosest to tightest. A term looser than its place gets parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::dl) enum Level {
    Statement,
    Arrow,
    Or,
    And,
    Split,
    Unary,
    Atom,
}

impl Printer<'_> {
    fn enclosed(&mut self, enclose: bool, inside: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        self.depth += usize::from(enclose);
        self.push(if enclose { "(" } else { "" });
        deep(|| _ = inside(self));
        self.depth -= usize::from(enclose);
        self.push(if enclose { ")" } else { "" })
    }

    pub fn concept(&mut self, concept: Concept, sort: Sort, place: Level) -> &mut Self {
        use ConceptKind as C;
        let level = match &self.terms[concept] {
            C::Or(_) => Level::Or,
            C::And(_) => Level::And,
            C::Top | C::Class(_) | C::OneOf(_) | C::Datatype(_) | C::Facets(..) => Level::Atom,
            C::Bottom if sort == Sort::Object => Level::Atom,
            _ => Level::Unary,
        };
        self.enclosed(level < place, |p| p.bare_concept(concept, sort))
    }

    fn bare_concept(&mut self, concept: Concept, sort: Sort) -> &mut Self {
        use ConceptKind as C;
        let terms = self.terms;
        match terms[concept] {
            C::Top if sort == Sort::Data => self.iri(&format!("{}Literal", iri::RDFS)),
            C::Bottom if sort == Sort::Data => self.push("not ").bare_concept(Concept::TOP, sort),
            C::Top => self.push("Thing"),
            C::Bottom => self.push("Nothing"),
            C::And(ref all) if all.is_empty() => self.bare_concept(Concept::TOP, sort),
            C::Or(ref all) if all.is_empty() => self.bare_concept(Concept::BOTTOM, sort),
            C::And(ref all) => {
                self.separated(all, " and ", |p, &part| _ = p.concept(part, sort, Level::Unary))
            }
            C::Or(ref all) => self.separated(all, " or ", |p, &part| _ = p.concept(part, sort, Level::Unary)),
            C::Class(name) => self.name(Kind::Class, name),
            C::OneOf(ref all) => {
                self.push("{").depth += 1;
                self.separated(all, ", ", |p, &member| _ = p.constant(member)).depth -= 1;
                self.push("}")
            }
            C::Not(inner) => self.push("not ").concept(inner, sort, Level::Atom),
            C::Exists(role, filler) => self.restriction(role, "some", filler),
            C::ForAll(role, filler) => self.restriction(role, "only", filler),
            C::AtLeast(count, role, filler) => self.restriction(role, &format!("min {count}"), filler),
            C::AtMost(count, role, filler) => self.restriction(role, &format!("max {count}"), filler),
            C::Exactly(count, role, filler) => self.restriction(role, &format!("exactly {count}"), filler),
            C::HasValue(role, value) => self.role(role).push(" value ").constant(value),
            C::HasSelf(role) => self.role(role).push(" Self"),
            C::At(at, inner) => self.push("@").constant(at).push(" ").concept(inner, sort, Level::Atom),
            C::Possibly(inner) => self.push("possibly ").concept(inner, sort, Level::Atom),
            C::Always(inner) => self.push("always ").concept(inner, sort, Level::Atom),
            C::Datatype(name) => self.name(Kind::Datatype, name),
            C::Facets(name, ref facets) => {
                self.name(Kind::Datatype, name).push("[").separated(facets, ", ", Self::facet).push("]")
            }
        }
    }

    fn restriction(&mut self, role: Role, quantifier: &str, filler: Concept) -> &mut Self {
        let sort = self.terms.sort(role);
        self.role(role).push(" ").push(quantifier).push(" ").concept(filler, sort, Level::Atom)
    }

    fn facet(&mut self, &(facet, value): &(Name, Literal)) {
        let iri = self.terms.iri(facet);
        match facet_symbol(iri) {
            Some(keyword) => self.push(keyword),
            None => self.iri(iri),
        };
        self.push(" ").literal(value);
    }

    pub fn role(&mut self, role: Role) -> &mut Self {
        let extreme = |end, sort| {
            format!("{}{end}{}Property", iri::OWL, if sort == Sort::Data { "Data" } else { "Object" })
        };
        match self.terms[role] {
            RoleKind::Property(_, name) => self.name(Kind::Property, name),
            RoleKind::Top(sort) => self.iri(&extreme("top", sort)),
            RoleKind::Bottom(sort) => self.iri(&extreme("bottom", sort)),
            RoleKind::Inverse(inner) => deep(|| self.push("inverse ").role(inner)),
            _ => deep(|| self.push("[").role_operator(role).push("]")),
        }
    }

    /// What stands between the brackets.
    fn role_operator(&mut self, role: Role) -> &mut Self {
        let kind = self.terms[role];
        let (left, operator, right) = match kind {
            RoleKind::And(left, right) => (left, " and ", right),
            RoleKind::Or(left, right) => (left, " or ", right),
            RoleKind::Minus(left, right) => (left, " minus ", right),
            RoleKind::Pair(from, to) => return self.arguments(from, to),
            RoleKind::Possibly(inner) => return self.push("possibly ").role(inner),
            RoleKind::Always(inner) => return self.push("always ").role(inner),
            _ => return self.role(role),
        };
        let continues = discriminant(&self.terms[left]) == discriminant(&kind);
        deep(|| if continues { self.role_operator(left) } else { self.role(left) })
            .infix(operator)
            .role(right)
    }

    /// A formula as a statement. An inclusion is enclosed, for on its own it would be a TBox axiom.
    pub(super) fn assertion(&mut self, mut formula: Formula) -> &mut Self {
        while let FormulaKind::And(all) | FormulaKind::Or(all) = &self.terms[formula]
            && let [only] = all[..]
        {
            formula = only;
        }
        let is_inclusion = matches!(self.terms[formula], FormulaKind::Subsumed(..));
        self.formula(formula, if is_inclusion { Level::Atom } else { Level::Statement })
    }

    pub fn formula(&mut self, formula: Formula, place: Level) -> &mut Self {
        use FormulaKind as F;
        let level = match self.terms[formula] {
            F::Member(_, concept) if self.is_class(concept) => Level::Atom,
            F::Member(..) | F::Subsumed(..) => Level::Statement,
            F::Extend(..) => Level::Arrow,
            F::Or(_) => Level::Or,
            F::And(_) => Level::And,
            F::Split(..) => Level::Split,
            F::Not(_) | F::Equal(..) => Level::Unary,
            F::True | F::False | F::Related(..) => Level::Atom,
        };
        self.enclosed(level < place, |p| p.bare_formula(formula))
    }

    fn bare_formula(&mut self, formula: Formula) -> &mut Self {
        use FormulaKind as F;
        let (terms, operand) =
            (self.terms, |p: &mut Self, &part: &Formula| _ = p.formula(part, Level::Unary));
        match terms[formula] {
            F::True => self.push("true"),
            F::False => self.push("false"),
            F::And(ref all) if all.is_empty() => self.push("true"),
            F::Or(ref all) if all.is_empty() => self.push("false"),
            F::And(ref all) => self.separated(all, " and ", operand),
            F::Or(ref all) => self.separated(all, " or ", operand),
            F::Split(left, right) => self.separated(&[left, right], " * ", operand),
            F::Extend(left, right) => self.separated(&[left, right], " -o ", operand),
            F::Member(a, concept) => self.member(a, concept),
            F::Related(role, a, b) => self.related(role, a, b),
            F::Equal(a, b) => self.equation([a, b], " = "),
            F::Subsumed(sub, sup) => self.classes([sub, sup], " SubClassOf "),
            F::Not(inner) => match terms[inner] {
                F::Equal(a, b) => self.equation([a, b], " != "),
                _ => self.push("not ").formula(inner, Level::Atom),
            },
        }
    }

    pub(super) fn is_class(&self, concept: Concept) -> bool {
        matches!(self.terms[concept], ConceptKind::Class(_))
    }

    pub(super) fn member(&mut self, a: Individual, concept: Concept) -> &mut Self {
        match self.terms[concept] {
            ConceptKind::Class(name) => self.instance(name, a),
            _ => self.constant(a).push(" : ").class(concept),
        }
    }

    /// `A(a)`
    pub fn instance(&mut self, class: Name, a: Individual) -> &mut Self {
        self.name(Kind::Class, class).push("(").constant(a).push(")")
    }

    pub fn related(&mut self, role: Role, a: Individual, b: Individual) -> &mut Self {
        self.role(role).arguments(a, b)
    }

    fn arguments(&mut self, a: Individual, b: Individual) -> &mut Self {
        self.push("(").constant(a).push(", ").constant(b).push(")")
    }

    pub(super) fn equation(&mut self, [a, b]: [Individual; 2], operator: &str) -> &mut Self {
        self.constant(a).push(operator).constant(b)
    }

    /// `a : R some Thing`
    pub fn existential(&mut self, a: Individual, role: Role) -> &mut Self {
        self.constant(a).push(" : ").role(role).push(" some Thing")
    }
}
