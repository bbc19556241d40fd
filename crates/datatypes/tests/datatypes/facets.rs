//! Datatypes under facets: their members, their sizes, and what is refused.

use mutandis_datatypes::{Error, ValueSet};

use crate::{check_sample, minus, set, try_set, value};

const MANY: u64 = u64::MAX;

#[test]
fn cardinalities() {
    let noon = "dateTime:2000-01-01T12:00:00";
    for (range, count) in [
        ("boolean", 2),
        ("byte", 256),
        ("unsignedInt", 1 << 32),
        ("integer; minExclusive decimal:-2.5; maxExclusive rational:6/2", 5),
        ("decimal; minInclusive rational:1/3; maxInclusive rational:1/3", 0),
        ("real; minInclusive rational:1/3; maxInclusive rational:1/3", 1),
        ("decimal; minExclusive decimal:0.1; maxExclusive decimal:0.10001", MANY),
        ("float", (1 << 32) - (1 << 24) + 3),
        ("float; minExclusive float:0.0; maxExclusive float:1.401298464324817e-45", 0),
        ("float; minInclusive float:0; maxInclusive float:-0", 2),
        ("float; minInclusive float:1; maxExclusive float:2", 1 << 23),
        ("double; minInclusive double:INF", 1),
        ("double; maxInclusive double:NaN", 0),
        ("hexBinary; maxLength int:2", 1 + 256 + 65536),
        ("base64Binary; minLength int:20", MANY),
        ("string; length int:1", 1_112_061),
        ("anyURI; pattern string:a(b|c)", 2),
        ("string; pattern string:[0-9]{9}", 1_000_000_000),
        ("string; pattern string:[a-z-[aeiou]]", 21),
        ("string; pattern string:\\p{IsGreek}|\\p{Zl}", 145),
        ("string; pattern string:\\w{1,255}", MANY),
        ("token; pattern string:[a ]{3}", 2),
        ("PlainLiteral; length int:0", MANY),
        ("PlainLiteral; langRange string:en; pattern string:a; length int:2", 0),
        (&format!("dateTime; minInclusive {noon}Z; maxInclusive {noon}Z"), 1681),
        (&format!("dateTime; minInclusive {noon}; maxInclusive {noon}"), 1),
        (&format!("dateTimeStamp; minInclusive {noon}; maxInclusive {noon}"), 0),
        ("XMLLiteral", MANY),
        ("date", MANY),
        ("Literal", MANY),
    ] {
        assert_eq!(set(range).count(MANY), count, "{range}");
        check_sample(&set(range), 300);
    }
}

#[test]
fn long_lengths_are_counted_by_arithmetic() {
    for (facets, count) in [
        ("pattern string:(aa)*; maxLength int:2000000000", 1_000_000_001),
        ("pattern string:(aa)*; length int:2000000001", 0),
        ("pattern string:a*b*; length int:2000000000", 2_000_000_001),
        ("pattern string:(aa)*; minLength int:2000000001", MANY),
    ] {
        assert_eq!(set(&format!("string; {facets}")).count(MANY), count, "{facets}");
    }
}

#[test]
fn membership() {
    let after = "dateTime; minInclusive dateTime:2000-01-01T00:00:00Z";
    let before = "dateTime; maxInclusive dateTime:2000-01-01T14:00:00";
    let german = "PlainLiteral; langRange string:de-*-DE";
    for (range, literal, expected) in [
        ("real", "float:1", false),
        ("byte", "rational:4/2", true),
        ("float; minExclusive float:-0", "float:0", false),
        ("float; minInclusive float:-INF", "float:NaN", false),
        (after, "dateTime:1999-12-31T19:00:00-05:00", true),
        (after, "dateTime:2000-01-01T00:00:00+00:01", false),
        (after, "dateTime:2000-01-01T14:00:00", false),
        (after, "dateTime:2000-01-01T14:00:00.001", true),
        (before, "dateTime:2000-01-01T00:00:00Z", false),
        (before, "dateTime:1999-12-31T23:59:59Z", true),
        (german, "PlainLiteral:@de-Latn-DE-1996", true),
        (german, "PlainLiteral:@de-x-DE", false),
        (german, "PlainLiteral:@de-Deva", false),
        ("PlainLiteral; langRange string:*", "string:a", false),
        ("PlainLiteral; length int:2", "PlainLiteral:é😀@fr", true),
        ("string; pattern string:^a$", "string:^a$", true),
        ("string; pattern string:[+-]\\d\\P{Lu}[^\\s]", "string:-٣aé", true),
        ("string; pattern string:.", "string:\n", false),
        ("date", "time:1", false),
    ] {
        assert_eq!(set(range).contains(&value(literal)), expected, "{literal} in {range}");
    }
}

#[test]
fn chains_of_datatypes_are_strict() {
    for chain in [
        "Literal real rational decimal integer long int short byte",
        "Literal PlainLiteral string normalizedString token NMTOKEN Name NCName language",
        "dateTime dateTimeStamp",
    ] {
        for (wide, narrow) in chain.split(' ').zip(chain.split(' ').skip(1)) {
            assert!(minus(&set(narrow), &set(wide)).is_empty(), "{narrow} in {wide}");
            let between = minus(&set(wide), &set(narrow));
            assert_eq!(check_sample(&between, 50).len(), 50, "{wide} without {narrow}");
        }
    }
    assert!(set("Literal").complement().is_empty() && ValueSet::all().complement().is_empty());
}

#[test]
fn meaningless_restrictions_are_refused() {
    for range in ["integer; length int:1", "Literal; length int:1", "string; langRange string:en"] {
        assert!(matches!(try_set(range), Err(Error::Facet { .. })), "{range}");
    }
    for range in ["float; minInclusive int:1", "string; length int:-1", "langString; langRange string:e n"] {
        assert!(matches!(try_set(range), Err(Error::FacetValue { .. })), "{range}");
    }
    let pattern = |text: &str| try_set(&format!("string; pattern string:{text}"));
    for text in ["(a", "a)", "[a", "[]", "[b-a]", "a**", "a{2,1}", "\\b", "\\p{X}", "\\", &"(".repeat(9999)] {
        assert!(matches!(pattern(text), Err(Error::Pattern { .. })), "{text}");
    }
    for text in ["[ab]*a[ab]{30}", "((a{999}){999}){999}", "(){99999999999999999999}"] {
        assert!(matches!(pattern(text), Err(Error::TooLarge(_))), "{text}");
    }
}
