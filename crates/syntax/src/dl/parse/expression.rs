//! Concepts, formulas and roles: one function for each level of precedence, from loosest to tightest.

use super::{Parsed, Parser};
use crate::dl::lex::{Spelling, Token};
use crate::dl::tree::{Facet, Id, Mode, Node, Operator, Quantifier};
use crate::vocabulary::FACETS;

impl<'t> Parser<'t, '_> {
    pub(super) fn expression(&mut self) -> Parsed {
        let (line, left) = (self.line(), self.implication()?);
        let node = if self.eat(":") {
            Node::Member(left, self.implication()?)
        } else if let Some(comparison) = self.comparison() {
            Node::Compare(comparison, left, self.implication()?)
        } else {
            return Ok(left);
        };
        Ok(self.tree.add(node, line))
    }

    fn implication(&mut self) -> Parsed {
        let (line, left) = (self.line(), self.disjunction()?);
        let arrow = match self.peek() {
            Token::Sign("->") => Node::Implies,
            Token::Sign("-o") => Node::Extend,
            _ => return Ok(left),
        };
        self.at += 1;
        let right = self.nested(Self::implication)?;
        Ok(self.tree.add(arrow(left, right), line))
    }

    fn disjunction(&mut self) -> Parsed {
        self.junction("or", Node::Or, |parser| parser.junction("and", Node::And, Self::split))
    }

    fn junction(
        &mut self,
        sign: &str,
        join: fn(Vec<Id>) -> Node<'t>,
        operand: impl Fn(&mut Self) -> Parsed,
    ) -> Parsed {
        let (line, first) = (self.line(), operand(self)?);
        if !self.eat(sign) {
            return Ok(first);
        }
        let mut operands = self.separated(|parser| parser.eat(sign), operand)?;
        operands.insert(0, first);
        Ok(self.tree.add(join(operands), line))
    }

    fn split(&mut self) -> Parsed {
        let (line, mut left) = (self.line(), self.unary()?);
        while self.eat("*") {
            let right = self.unary()?;
            left = self.tree.add(Node::Split(left, right), line);
        }
        Ok(left)
    }

    pub(super) fn unary(&mut self) -> Parsed {
        let line = self.line();
        let node = if self.eat("not") {
            Node::Not(self.operand()?)
        } else if self.eat("@") {
            Node::At(self.name("an individual")?, self.operand()?)
        } else if let Some(mode) = self.mode() {
            Node::Modal(mode, self.operand()?)
        } else if let Some(quantifier) = self.symbolic_quantifier()? {
            self.symbolic_restriction(quantifier)?
        } else {
            let head = self.primary()?;
            let Some(node) = self.postfix(head)? else { return Ok(head) };
            node
        };
        Ok(self.tree.add(node, line))
    }

    /// The operand of a prefix operator. With its parentheses it counts as one level, as it does in OWL.
    fn operand(&mut self) -> Parsed {
        if self.peek() == Token::Sign("(") { self.unary() } else { self.nested(Self::unary) }
    }

    fn mode(&mut self) -> Option<Mode> {
        self.eat("possibly").then_some(Mode::Possibly).or_else(|| self.eat("always").then_some(Mode::Always))
    }

    fn symbolic_quantifier(&mut self) -> Parsed<Option<Quantifier>> {
        let Token::Sign(sign @ ("∃" | "∀" | "≥" | "≤")) = self.peek() else { return Ok(None) };
        self.at += 1;
        Ok(Some(match sign {
            "∃" => Quantifier::Some,
            "∀" => Quantifier::Only,
            "≥" => Quantifier::Min(self.count()?),
            _ => Quantifier::Max(self.count()?),
        }))
    }

    fn symbolic_restriction(&mut self, quantifier: Quantifier) -> Parsed<Node<'t>> {
        let role = self.role()?;
        Ok(match (self.eat("."), quantifier) {
            (true, Quantifier::Some) if self.eat("Self") => Node::HasSelf(role),
            (true, _) => Node::Restriction(quantifier, role, Some(self.operand()?)),
            (false, Quantifier::Only) => return Err(self.expected("`.`", "write `∀r.C`")),
            (false, _) => Node::Restriction(quantifier, role, None),
        })
    }

    /// The restriction, atom or equation that starts with `head`, if one does.
    fn postfix(&mut self, head: Id) -> Parsed<Option<Node<'t>>> {
        let Token::Sign(sign) = self.peek() else { return Ok(None) };
        let line = self.line();
        self.at += 1;
        Ok(Some(match sign {
            "some" => Node::Restriction(Quantifier::Some, head, Some(self.operand()?)),
            "only" => Node::Restriction(Quantifier::Only, head, Some(self.operand()?)),
            "min" => self.counted(Quantifier::Min, head)?,
            "max" => self.counted(Quantifier::Max, head)?,
            "exactly" => self.counted(Quantifier::Exactly, head)?,
            "value" => Node::HasValue(head, self.constant()?),
            "Self" => Node::HasSelf(head),
            "(" => self.arguments(head)?,
            "=" => Node::Equal(head, self.name("an individual")?),
            "!=" => {
                let other = self.name("an individual")?;
                Node::Not(self.tree.add(Node::Equal(head, other), line))
            }
            _ => {
                self.at -= 1;
                return Ok(None);
            }
        }))
    }

    fn arguments(&mut self, head: Id) -> Parsed<Node<'t>> {
        let first = self.name("an individual")?;
        let node = if self.eat(",") {
            Node::Related(head, first, self.constant()?)
        } else {
            Node::Member(first, head)
        };
        if self.peek() == Token::Sign(",") {
            return Err(self.expected("`)`", "a class takes one argument, and a property two"));
        }
        self.close(")")?;
        Ok(node)
    }

    fn counted(&mut self, quantifier: fn(u32) -> Quantifier, role: Id) -> Parsed<Node<'t>> {
        let count = self.count()?;
        let has_filler = match self.peek() {
            Token::Name(name) => !matches!(name, Spelling::Bare("by" | "then")),
            Token::Sign("(" | "[" | "{" | "not" | "@" | "possibly" | "always" | "inverse") => true,
            Token::Sign("Thing" | "Nothing" | "⊤" | "⊥" | "∃" | "∀" | "≥" | "≤") => true,
            _ => false,
        };
        Ok(Node::Restriction(quantifier(count), role, has_filler.then(|| self.operand()).transpose()?))
    }

    fn count(&mut self) -> Parsed<u32> {
        if let Token::Number(digits, _) = self.peek()
            && let Ok(count) = digits.parse()
        {
            self.at += 1;
            return Ok(count);
        }
        Err(self.expected("a count", &format!("write a whole number from 0 to {}", u32::MAX)))
    }

    fn primary(&mut self) -> Parsed {
        let line = self.line();
        let node = match self.peek() {
            Token::Name(_) | Token::Sign("inverse" | "[") => {
                let head = self.role()?;
                if !matches!(self.tree[head], Node::Name(_)) || !self.eat("[") {
                    return Ok(head);
                }
                let facets = self.list(Self::facet)?;
                self.close("]")?;
                Node::Facets(head, facets)
            }
            _ if self.eat("(") => {
                let inner = self.nested(Self::expression)?;
                self.close(")")?;
                Node::Group(inner)
            }
            _ if self.eat("{") => {
                let members =
                    if self.peek() == Token::Sign("}") { Vec::new() } else { self.list(Self::constant)? };
                self.close("}")?;
                Node::OneOf(members)
            }
            Token::Sign(sign @ ("Thing" | "Nothing")) if self.eat(sign) => Node::Extreme(sign == "Thing"),
            Token::Sign(sign @ ("true" | "false")) if self.eat(sign) => Node::Truth(sign == "true"),
            Token::Sign(sign @ ("⊤" | "⊥")) if self.eat(sign) => Node::Constant(sign == "⊤"),
            _ => return Err(self.missing("a concept or a formula")),
        };
        Ok(self.tree.add(node, line))
    }

    fn facet(&mut self) -> Parsed<(Facet, Id)> {
        let keyword = match self.peek() {
            Token::Sign("≥") => ">=",
            Token::Sign("≤") => "<=",
            Token::Sign(word) | Token::Name(Spelling::Bare(word)) => word,
            Token::Name(_) => return Ok((Facet::Named(self.name("a facet")?), self.literal()?)),
            _ => "",
        };
        let Some(&(_, namespace, local)) = FACETS.iter().find(|facet| facet.0 == keyword) else {
            let known = FACETS.map(|facet| facet.0).join(" ");
            return Err(self.expected("a facet", &format!("write one of `{known}`, then a literal")));
        };
        self.at += 1;
        Ok((Facet::Known(namespace, local), self.literal()?))
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed {
        let Token::Name(spelling) = self.peek() else { return Err(self.missing(what)) };
        let name = self.tree.add(Node::Name(spelling), self.line());
        self.at += 1;
        Ok(name)
    }

    /// An individual or a literal.
    fn constant(&mut self) -> Parsed {
        match self.peek() {
            Token::Number(..) | Token::Text(..) | Token::Sign("true" | "false") => self.literal(),
            _ => self.name("an individual or a literal"),
        }
    }

    fn literal(&mut self) -> Parsed {
        let (token, line) = (self.peek(), self.line());
        let node = match token {
            Token::Number(lexical, datatype) if self.take(token) => Node::Plain(lexical, datatype),
            Token::Sign(lexical @ ("true" | "false")) if self.take(token) => Node::Plain(lexical, "boolean"),
            Token::Text(text, language) if self.take(token) => {
                let typed = language.is_none() && self.eat("^^");
                Node::Text(text, language, typed.then(|| self.name("a datatype")).transpose()?)
            }
            _ => return Err(self.expected("a literal", "write a number, or a string in double quotes")),
        };
        Ok(self.tree.add(node, line))
    }

    /// A role without binary operators outside brackets.
    pub(super) fn role(&mut self) -> Parsed {
        let line = self.line();
        let mut role = match self.peek() {
            Token::Sign(_) => self.nested(Self::compound_role)?,
            _ => self.name("a property")?,
        };
        while self.eat("⁻") {
            role = self.tree.add(Node::Inverse(role), line);
        }
        Ok(role)
    }

    fn compound_role(&mut self) -> Parsed {
        let line = self.line();
        let node = if self.eat("inverse") {
            Node::Inverse(self.role()?)
        } else if let Some(mode) = self.mode() {
            Node::ModalRole(mode, self.role()?)
        } else if self.eat("[") {
            let inner = self.role_union()?;
            self.close("]")?;
            Node::Bracket(inner)
        } else if self.eat("(") {
            let first = self.role_union()?;
            let node = if self.eat(",") { Node::Pair(first, self.constant()?) } else { Node::Bracket(first) };
            self.close(")")?;
            node
        } else {
            return Err(self.missing("a property"));
        };
        Ok(self.tree.add(node, line))
    }

    fn role_union(&mut self) -> Parsed {
        let (line, mut left) = (self.line(), self.role_intersection()?);
        while self.eat("or") {
            let right = self.role_intersection()?;
            left = self.tree.add(Node::Combined(Operator::Or, left, right), line);
        }
        Ok(left)
    }

    fn role_intersection(&mut self) -> Parsed {
        let (line, mut left) = (self.line(), self.role()?);
        loop {
            let operator = match self.peek() {
                Token::Sign("and") => Operator::And,
                Token::Name(Spelling::Bare("minus")) => Operator::Minus,
                _ => return Ok(left),
            };
            self.at += 1;
            let right = self.role()?;
            left = self.tree.add(Node::Combined(operator, left, right), line);
        }
    }
}
