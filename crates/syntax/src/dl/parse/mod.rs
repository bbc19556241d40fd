//! Tokens to trees, by recursive descent: statements and updates here, their expressions in the submodule.

mod expression;

use logic::Characteristic;

use super::lex::{self, Spelling, Token};
use super::spelling::{CHARACTERISTICS, is_characteristic, is_keyword};
use super::split::Span;
use super::tree::{Comparison, Id, Instruction, Node, PathStep, Tree};
use crate::{Diagnostic, MAX_DEPTH, Prefixes, Reading};

pub(super) type Parsed<T = Id> = Result<T, Diagnostic>;

/// A rule of the grammar that spans a whole statement.
pub(super) type Rule<T> = fn(&mut Parser<'_, '_>) -> Parsed<T>;

/// Parses all of a span by one rule.
pub(super) fn parse<'t, T>(
    text: &'t str,
    span: &Span,
    prefixes: &Prefixes,
    cx: &Reading<'_>,
    rule: Rule<T>,
) -> Parsed<(Tree<'t>, T)> {
    let tokens = lex::tokens(text, span, prefixes, cx)?;
    let mut parser = Parser { cx, tokens, at: 0, depth: 0, tree: Tree::default() };
    let root = rule(&mut parser)?;
    if parser.peek() != Token::End {
        return Err(parser.surplus());
    }
    Ok((parser.tree, root))
}

pub(super) fn statement(parser: &mut Parser<'_, '_>) -> Parsed {
    parser.statement()
}

pub(super) fn expression(parser: &mut Parser<'_, '_>) -> Parsed {
    parser.expression()
}

pub(super) fn instruction(parser: &mut Parser<'_, '_>) -> Parsed<Instruction> {
    if parser.eat("---") {
        Ok(Instruction::Next)
    } else if parser.eat_word("forget") {
        parser.list(Parser::expression).map(Instruction::Forget)
    } else if parser.eat_word("when") {
        let condition = parser.expression()?;
        if !parser.eat_word("then") {
            return Err(parser.expected("`then`", "write `when CONDITION then LITERAL, LITERAL`"));
        }
        Ok(Instruction::Set(Some(condition), parser.list(Parser::statement)?))
    } else {
        Ok(Instruction::Set(None, parser.list(Parser::statement)?))
    }
}

pub(super) struct Parser<'t, 'c> {
    cx: &'c Reading<'c>,
    tokens: Vec<(Token<'t>, u32)>,
    at: usize,
    depth: usize,
    tree: Tree<'t>,
}

impl<'t> Parser<'t, '_> {
    fn statement(&mut self) -> Parsed {
        let line = self.line();
        let node = match self.opening_keyword() {
            Some("unique") if self.eat_word("names") => Node::UniqueNames,
            Some("unique") => return Err(self.expected("`names`", "write `unique names`")),
            Some("define") => self.definition()?,
            Some("identify") => self.identification()?,
            Some(word @ ("when" | "forget")) => {
                let help = "it can only start a line of an update";
                return Err(self.cx.error(line, format!("`{word}` cannot stand here"), help));
            }
            Some(word) => self.characteristic(word)?,
            None => return self.axiom(),
        };
        Ok(self.tree.add(node, line))
    }

    /// Takes the word that starts a statement, unless what follows shows it to be a name.
    fn opening_keyword(&mut self) -> Option<&'t str> {
        let Token::Name(Spelling::Bare(word)) = self.peek() else { return None };
        let opens = match (word, self.tokens[self.at + 1].0) {
            ("define" | "identify" | "unique" | "when" | "forget", Token::Name(_)) => true,
            ("identify" | "when", Token::Sign(sign)) => !matches!(sign, ":" | "=" | "!="),
            (_, Token::Name(_) | Token::Sign("inverse" | "[")) => is_characteristic(word),
            _ => false,
        };
        self.at += usize::from(opens);
        opens.then_some(word)
    }

    fn definition(&mut self) -> Parsed<Node<'t>> {
        let name = self.name("a class name")?;
        if !self.eat("=") && !self.eat("EquivalentTo") {
            return Err(self.expected("`=`", "write `define NAME = CONCEPT`"));
        }
        Ok(Node::Define(name, self.expression()?))
    }

    fn characteristic(&mut self, word: &str) -> Parsed<Node<'t>> {
        let role = self.role()?;
        let known = CHARACTERISTICS.iter().find(|(keyword, _)| *keyword == word);
        Ok(match (known.expect("the opening keyword was checked").1, &self.tree[role]) {
            (Characteristic::Functional, &Node::Inverse(inner)) => {
                Node::Characteristic(Characteristic::InverseFunctional, inner)
            }
            (characteristic, _) => Node::Characteristic(characteristic, role),
        })
    }

    fn identification(&mut self) -> Parsed<Node<'t>> {
        let concept = self.expression()?;
        if !self.eat_word("by") {
            return Err(self.expected("`by`", "write `identify CONCEPT by PATH, PATH`"));
        }
        let step = |parser: &mut Self| {
            let step = parser.unary()?;
            Ok(if parser.eat("?") { PathStep::Test(step) } else { PathStep::Role(step) })
        };
        let paths = self.list(|parser| parser.separated(Self::eat_composition, step))?;
        Ok(Node::Identify(concept, paths))
    }

    /// A formula, or an axiom that starts with a role.
    fn axiom(&mut self) -> Parsed {
        let (line, first) = (self.line(), self.expression()?);
        let node = if self.eat_composition() {
            let mut chain = vec![first];
            chain.extend(self.separated(Self::eat_composition, Self::role)?);
            if !self.eat("SubPropertyOf") && !self.eat("⊑") {
                return Err(self.expected("`SubPropertyOf`", "write a chain as `r o s SubPropertyOf t`"));
            }
            Node::SubProperty(chain, self.role()?)
        } else if self.eat("SubPropertyOf") {
            Node::SubProperty(vec![first], self.role()?)
        } else if self.eat_word("InverseOf") {
            Node::InverseOf(first, self.role()?)
        } else if self.eat_word("Domain") {
            Node::Domain(first, self.expression()?)
        } else if self.eat_word("Range") {
            Node::Range(first, self.expression()?)
        } else {
            return Ok(first);
        };
        Ok(self.tree.add(node, line))
    }

    fn comparison(&mut self) -> Option<Comparison> {
        let comparison = match self.peek() {
            Token::Sign("SubClassOf") => Comparison::SubClassOf,
            Token::Sign("⊑") => Comparison::Included,
            Token::Sign("EquivalentTo") => Comparison::EquivalentTo,
            Token::Sign("DisjointWith") => Comparison::DisjointWith,
            _ => return None,
        };
        self.at += 1;
        Some(comparison)
    }

    fn peek(&self) -> Token<'t> {
        self.tokens[self.at].0
    }

    fn line(&self) -> u32 {
        self.tokens[self.at].1
    }

    fn take(&mut self, token: Token<'_>) -> bool {
        let found = self.peek() == token;
        self.at += usize::from(found);
        found
    }

    fn eat(&mut self, sign: &str) -> bool {
        self.take(Token::Sign(sign))
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.take(Token::Name(Spelling::Bare(word)))
    }

    fn eat_composition(&mut self) -> bool {
        self.eat_word("o") || self.eat("∘")
    }

    fn close(&mut self, bracket: &str) -> Parsed<()> {
        if self.eat(bracket) {
            return Ok(());
        }
        let help =
            self.hint().unwrap_or_else(|| "an operator or a comma may be missing before it".to_owned());
        Err(self.expected(&format!("`{bracket}`"), &help))
    }

    fn separated<T>(
        &mut self,
        separator: impl Fn(&mut Self) -> bool,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while separator(self) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.separated(|parser| parser.eat(","), item)
    }

    /// Parses one level further down.
    fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth >= MAX_DEPTH {
            return Err(self.cx.too_deep(self.line()));
        }
        self.depth += 1;
        let parsed = logic::deep(|| rule(self));
        self.depth -= 1;
        parsed
    }

    fn expected(&self, what: &str, help: &str) -> Diagnostic {
        self.cx.error(self.line(), format!("expected {what}, but found {}", self.peek()), help)
    }

    /// The error for a place where a name could stand.
    fn missing(&self, what: &str) -> Diagnostic {
        let help = match self.peek() {
            Token::Sign(word) if is_keyword(word) => {
                format!("`{word}` is a keyword; if it is meant as a name, write '{word}'")
            }
            Token::Sign("---") => "`---` separates updates, and stands on a line of its own".to_owned(),
            Token::Sign("<") => "an IRI ends with `>` and holds no spaces".to_owned(),
            Token::End => {
                "complete the statement; to continue it on the next line, indent that line".to_owned()
            }
            Token::Number(..) => {
                "a literal cannot stand here; quote a name that starts with a digit".to_owned()
            }
            Token::Text(..) => "a literal cannot stand here; a name takes single quotes".to_owned(),
            _ => "add the missing part, or remove this".to_owned(),
        };
        self.expected(what, &help)
    }

    /// The error for what follows a complete statement.
    fn surplus(&self) -> Diagnostic {
        let help = self.hint().unwrap_or_else(|| {
            if self.tokens[self.at - 1].1 < self.line() {
                "an indented line continues the statement above; start a new one in the first column"
                    .to_owned()
            } else {
                "write one statement a line, and join its parts with operators such as `and`".to_owned()
            }
        });
        self.expected("the end of the statement", &help)
    }

    /// The likely cause of a token that cannot follow an expression.
    fn hint(&self) -> Option<String> {
        const INFIX: [&str; 12] = [
            "SubClassOf",
            "EquivalentTo",
            "DisjointWith",
            "SubPropertyOf",
            "InverseOf",
            "Domain",
            "Range",
            "and",
            "or",
            "some",
            "only",
            "exactly",
        ];
        let nest = "put each `:`, `SubClassOf`, `EquivalentTo` and `DisjointWith` in parentheses of its own";
        match (self.tokens[self.at - 1].0, self.peek()) {
            (Token::Name(Spelling::Bare(word)), Token::Sign(":")) => Some(format!(
                "if `{word}:` is a prefix, declare it with `prefix {word}: <…>`; otherwise {nest}"
            )),
            (_, Token::Sign(":" | "SubClassOf" | "EquivalentTo" | "DisjointWith" | "⊑")) => {
                Some(nest.to_owned())
            }
            (_, Token::Name(Spelling::Bare(word))) => {
                let is_close = |keyword: &&str| {
                    strsim::osa_distance(&keyword.to_lowercase(), &word.to_lowercase()) <= keyword.len() / 4
                };
                INFIX.into_iter().find(is_close).map(|keyword| format!("did you mean `{keyword}`?"))
            }
            _ => None,
        }
    }
}
