//! Which literals denote one value, and which denote none.

use mutandis_datatypes::{Value, is_known};

use crate::{iri, try_value, value};

#[test]
fn literals_have_one_value_exactly_within_a_row() {
    let rows: &[&[&str]] = &[
        &["integer:1", "byte:+01", "decimal:1.0", "decimal:1.", "rational:3/3", "int: 1\n"],
        &["integer:0", "integer:-0", "decimal:-.0"],
        &["decimal:-0.05", "rational:-1/20"],
        &["rational:1/3", "rational:+2/6"],
        &["decimal:0.3333333333333333"],
        &["integer:18446744073709551615", "unsignedLong:+18446744073709551615"],
        &["float:1.0", "float:1", "float:.1e1", "float:1.00000001"],
        &["double:1.0"],
        &["float:0.0", "float:1e-99"],
        &["float:-0.0"],
        &["float:NaN"],
        &["float:INF", "float:+INF", "float:1e99"],
        &["double:-INF"],
        &["boolean:true", "boolean:1"],
        &["string:a", "token:a", "NCName:a", "language:a", "PlainLiteral:a@"],
        &["PlainLiteral:a@en-gb", "PlainLiteral:a@en-GB"],
        &["anyURI:a"],
        &["hexBinary:0AFF", "hexBinary:0aff"],
        &["base64Binary:Cv8=", "base64Binary:C v8="],
        &["dateTime:1956-06-25T04:00:00-05:00", "dateTimeStamp:1956-06-25T04:00:00.0-05:00"],
        &["dateTime:1956-06-25T10:00:00+01:00"],
        &["dateTime:2000-03-01T00:00:00Z", "dateTime:2000-02-29T24:00:00-00:00"],
        &["dateTime:2000-03-01T00:00:00"],
        &["dateTime:-0001-12-31T23:59:59.25+14:00"],
        &["dateTime:123456-01-01T00:00:00"],
        &["date:2000-01-01"],
        &["date:2000-01-01Z"],
        &["XMLLiteral:<a b=\"&lt;\" c=\"\">&gt;</a>", "XMLLiteral:<a c=''\nb='&#60;' ><![CDATA[>]]></a >"],
        &["XMLLiteral:<a><p:b xmlns:p=\"u\"></p:b></a>", "XMLLiteral:<a xmlns:p='u' xmlns:q='v'><p:b/></a>"],
        &["XMLLiteral:<a xmlns=\"u\"><b></b></a>", "XMLLiteral:<a xmlns='u'><b xmlns='u'/></a>"],
        &["XMLLiteral: <a xml:lang=\"en\"></a><!--c-->t"],
    ];
    for (i, row) in rows.iter().enumerate() {
        let (lexical, datatype) = value(row[0]).literal();
        let (name, first) = row[0].split_once(':').unwrap();
        assert_eq!((lexical.as_str(), datatype), (first, iri(name)));
        for (j, other) in rows.iter().enumerate() {
            for literal in *other {
                assert_eq!(value(row[0]) == value(literal), i == j, "{} and {literal}", row[0]);
            }
        }
    }
    assert_eq!(Value::parse("a", &iri("langString"), Some("EN")), try_value("PlainLiteral:a@en"));
    assert!(is_known(&iri("Literal")) && is_known(&iri("NMTOKEN")) && !is_known(&iri("date")));
}

#[test]
fn malformed_literals_are_refused() {
    let literals = "integer:|integer:1.0|integer:1_0|integer:+-1|byte:128|positiveInteger:0|decimal:.|\
        decimal:1e3|decimal:.-5|rational:1/0|rational:1/-2|real:1|float:inf|float:-NaN|float:1f|float:é|\
        double:--1|boolean:True|hexBinary:0|hexBinary:é|base64Binary:Cv8|token: a|NCName:a:b|Name:1|string:\0|\
        langString:a|PlainLiteral:a@b.c|dateTime:1900-02-29T00:00:00|dateTime:2000-01-01T24:00:01|\
        dateTime:2000-01-01|dateTime:2000-01-01T00:00:00+14:01|dateTime:2000-01-01T00:00:00.|\
        dateTimeStamp:2000-01-01T00:00:00|XMLLiteral:<a>|XMLLiteral:<a|XMLLiteral:</a>|XMLLiteral:<p:a/>|\
        XMLLiteral:&x;|XMLLiteral:<a></b>";
    for literal in literals.split('|') {
        assert!(try_value(literal).is_err(), "{literal}");
    }
    assert_eq!(
        try_value("byte:300").unwrap_err().to_string(),
        "\"300\" is not a valid xsd:byte: write an integer from -128 to 127, or change the datatype"
    );
}
