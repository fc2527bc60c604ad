//! Which route wins when several match a URL, and which ones can never be told apart.

use std::cmp::Reverse;

use crate::segment::{Arity, Segment};

/// From the most specific to the least.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Static,
    Affixed { length: Reverse<usize>, untyped: bool },
    Typed,
    TypedOptional,
    BeforeStatic,
    RestBeforeStatic,
    Any,
    Optional,
    TypedRest,
    Rest,
}

/// The sort key of a route. As in SvelteKit, an optional param counts only at the end.
pub fn rank(segments: &[&Segment]) -> Vec<Rank> {
    let ranks = segments.iter().enumerate().filter_map(|(index, segment)| {
        let Some(param) = segment.param() else { return Some(Rank::Static) };
        let next = segments.get(index + 1);
        let before_static = matches!(next, Some(Segment::Static(_)));
        let typed = param.matcher.is_some();
        let affixes = param.prefix.len() + param.suffix.len();
        Some(match param.arity {
            Arity::One if affixes > 0 => {
                Rank::Affixed { length: Reverse(affixes), untyped: !typed }
            }
            Arity::One if typed => Rank::Typed,
            Arity::One if before_static => Rank::BeforeStatic,
            Arity::One => Rank::Any,
            Arity::Optional if next.is_some() => return None,
            Arity::Optional if typed => Rank::TypedOptional,
            Arity::Optional => Rank::Optional,
            Arity::Rest if before_static || affixes > 0 => Rank::RestBeforeStatic,
            Arity::Rest if typed => Rank::TypedRest,
            Arity::Rest => Rank::Rest,
        })
    });
    ranks.collect()
}

/// The forms of URL that a route claims, without its params' names. No two routes may share one.
pub fn shapes(segments: &[&Segment]) -> Vec<String> {
    let mut shapes = vec![String::new()];
    for (index, segment) in segments.iter().enumerate() {
        let (part, may_be_absent) = match segment {
            Segment::Static(text) => (text.clone(), false),
            Segment::Param(param) => {
                let dots = if param.arity == Arity::Rest { "..." } else { "" };
                let matcher = param.matcher.as_deref().unwrap_or_default();
                let is_last = index + 1 == segments.len();
                (
                    format!("{}[{dots}{matcher}]{}", param.prefix, param.suffix),
                    param.arity == Arity::Optional && !is_last,
                )
            }
        };
        let longer: Vec<_> = shapes.iter().map(|shape| format!("{shape}/{part}")).collect();
        if !may_be_absent {
            shapes.clear();
        }
        shapes.extend(longer);
    }
    shapes.sort();
    shapes.dedup();
    shapes
}
