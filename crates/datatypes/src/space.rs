//! The disjoint spaces that make up the data domain, and how each lays its values along the real line.

use std::sync::Arc;

use num_traits::ToPrimitive;

use crate::algebra::{AND, Algebra, Count, INFINITE, total};
use crate::binary::{self, Encoding};
use crate::float::Precision;
use crate::intervals::{Interval, Intervals};
use crate::number::Number;
use crate::time::{DateTime, MAX_OFFSET};
use crate::value::Datum;

/// A part of the data domain whose subsets have one representation.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Space {
    Integer,
    String,
    Boolean,
    /// The decimals that are not integers.
    Decimal,
    /// The rationals that are not decimals.
    Fraction,
    Irrational,
    /// On the line by ordinal.
    Float(Precision),
    Tagged,
    Uri,
    /// On the line by length.
    Binary(Encoding),
    /// Times with a timezone, on the line by instant.
    ZonedTime,
    /// Times without one.
    LocalTime,
    Xml,
    /// The values of a datatype outside the map.
    Opaque(Arc<str>),
}

type Members<'a> = Box<dyn Iterator<Item = Datum> + 'a>;

impl Space {
    /// The spaces of `owl:real`. Each of `xsd:integer`, `xsd:decimal` and `owl:rational` has a prefix of them.
    pub(crate) const REAL: [Self; 4] = [Self::Integer, Self::Decimal, Self::Fraction, Self::Irrational];

    pub(crate) fn of(datum: &Datum) -> Self {
        match datum {
            Datum::Rational(number) if number.is_integer() => Self::Integer,
            Datum::Rational(number) if number.decimal_places().is_some() => Self::Decimal,
            Datum::Rational(_) => Self::Fraction,
            Datum::Irrational(_) => Self::Irrational,
            Datum::Float(precision, _) => Self::Float(*precision),
            Datum::Boolean(_) => Self::Boolean,
            Datum::String(_) => Self::String,
            Datum::Tagged(_) => Self::Tagged,
            Datum::Uri(_) => Self::Uri,
            Datum::Binary(encoding, _) => Self::Binary(*encoding),
            Datum::DateTime(time) if time.offset.is_some() => Self::ZonedTime,
            Datum::DateTime(_) => Self::LocalTime,
            Datum::Xml(_) => Self::Xml,
            Datum::Opaque(parts) => Self::Opaque(parts.0.clone()),
        }
    }

    /// How many values lie in these intervals.
    pub(crate) fn count(&self, intervals: &Intervals) -> Count {
        total(self.clip(intervals).iter().map(|interval| match self {
            Self::Integer | Self::Float(_) | Self::Boolean => interval.count_integers(),
            Self::Binary(_) => binary::count(interval.lengths()),
            _ => interval.point().map_or(INFINITE, |point| self.at(point.clone()).count() as Count),
        }))
    }

    /// Up to `limit` of the values that lie in these intervals.
    pub(crate) fn sample(&self, intervals: &Intervals, limit: usize) -> Vec<Datum> {
        self.clip(intervals).iter().flat_map(|interval| self.members(interval)).take(limit).collect()
    }

    fn clip(&self, intervals: &Intervals) -> Intervals {
        let (min, max) = match self {
            Self::Boolean => (0, 1),
            Self::Float(precision) => (!precision.infinity(), precision.nan()),
            _ => return intervals.clone(),
        };
        intervals.combine(&Intervals::closed(Some(min.into()), Some(max.into())), AND)
    }

    fn members<'a>(&'a self, interval: Interval<'a>) -> Members<'a> {
        let ordinals = || interval.integers().map_while(|ordinal| ordinal.to_i64());
        match self {
            Self::Integer => Box::new(interval.integers().map(|n| Datum::Rational(n.into()))),
            Self::Boolean => Box::new(ordinals().map(|n| Datum::Boolean(n == 1))),
            Self::Float(precision) => Box::new(ordinals().map(|n| Datum::Float(*precision, n))),
            Self::Binary(encoding) => {
                Box::new(binary::sequences(interval.lengths()).map(|s| Datum::Binary(*encoding, s.into())))
            }
            Self::String => Box::new(ordinals().map(|n| Datum::String(n.to_string().into()))),
            Self::Tagged => Box::new(ordinals().map(|n| Datum::Tagged((n.to_string(), "en".into()).into()))),
            Self::Uri => Box::new(ordinals().map(|n| Datum::Uri(n.to_string().into()))),
            Self::Xml => Box::new(ordinals().map(|n| Datum::Xml(n.to_string().into()))),
            Self::Opaque(iri) => {
                Box::new(ordinals().map(|n| Datum::Opaque((iri.clone(), n.to_string()).into())))
            }
            _ if let Some(point) = interval.point() => self.at(point.clone()),
            Self::Irrational => Box::new(interval.interior(10).map(Datum::Irrational)),
            Self::Fraction => Box::new(interval.interior(3).map(Datum::Rational)),
            Self::Decimal | Self::ZonedTime | Self::LocalTime => {
                Box::new(interval.interior(10).flat_map(|point| self.at(point)))
            }
        }
    }

    /// The values of a dense space that lie at one point.
    fn at(&self, point: Number) -> Members<'_> {
        let instant = point.clone();
        let time = move |offset| Datum::DateTime(DateTime { instant: instant.clone(), offset }.into());
        match self {
            Self::ZonedTime => Box::new((0..=MAX_OFFSET).chain(-MAX_OFFSET..0).map(Some).map(time)),
            Self::LocalTime => Box::new(std::iter::once(time(None))),
            _ => Box::new(std::iter::once(Datum::Rational(point)).filter(|datum| Self::of(datum) == *self)),
        }
    }
}
