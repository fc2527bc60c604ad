//! The inbox's lists, and keeping one right from frames alone.

use std::{cmp::Reverse, collections::BTreeMap};

use serde::{Deserialize, Serialize};

use super::{Question, State};
use crate::{ConversationId, Paged, UserId, rules::named_enum};

named_enum!(
    /// One of the inbox's lists.
    Shelf, "view" {
        Mine = "mine": "Mine",
        Unassigned = "unassigned": "Unassigned",
        Open = "open": "All open",
        Waiting = "waiting": "Waiting",
        Closed = "closed": "Closed",
        Spam = "spam": "Spam",
    }
);

impl Shelf {
    /// Its state and, if it goes by that too, its assignee.
    pub fn terms(self, me: UserId) -> (State, Option<Option<UserId>>) {
        match self {
            Self::Mine => (State::Open, Some(Some(me))),
            Self::Unassigned => (State::Open, Some(None)),
            Self::Open => (State::Open, None),
            Self::Waiting => (State::Waiting, None),
            Self::Closed => (State::Closed, None),
            Self::Spam => (State::Spam, None),
        }
    }

    pub fn holds(self, question: &Question, me: UserId) -> bool {
        let (state, assignee) = self.terms(me);
        question.state == state && assignee.is_none_or(|assignee| assignee == question.assignee)
    }
}

/// How many questions each list has. None is counted past 1,000.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[schema(as = InboxCounts)]
pub struct Counts {
    pub mine: i64,
    pub unassigned: i64,
    pub open: i64,
    pub waiting: i64,
    pub closed: i64,
    pub spam: i64,
}

impl Counts {
    pub const MOST: i64 = 1000;

    pub fn of(self, shelf: Shelf) -> i64 {
        match shelf {
            Shelf::Mine => self.mine,
            Shelf::Unassigned => self.unassigned,
            Shelf::Open => self.open,
            Shelf::Waiting => self.waiting,
            Shelf::Closed => self.closed,
            Shelf::Spam => self.spam,
        }
    }

    pub fn label(count: i64) -> String {
        if count < Self::MOST { count.to_string() } else { format!("{}+", Self::MOST - 1) }
    }
}

/// The first page of a list as it stands now. `news` has each question's latest frame, with `None` for one that has been
/// deleted, and may be older than the page. What belongs after the page's end is left to the next page.
pub fn merged(
    page: &Paged<Question>,
    news: &BTreeMap<ConversationId, Option<Question>>,
    belongs: impl Fn(&Question) -> bool,
) -> Vec<Question> {
    let place = |question: &Question| (question.active_at, question.id);
    let end = page.items.last().filter(|_| page.next.is_some()).map(place);
    let is_newer = |question: &Question| match news.get(&question.id) {
        Some(heard) => heard.as_ref().is_some_and(|heard| heard.version < question.version),
        None => true,
    };
    let mut list: Vec<_> = page.items.iter().filter(|loaded| is_newer(loaded)).cloned().collect();
    for heard in news.values().flatten().filter(|heard| belongs(heard) && Some(place(heard)) >= end)
    {
        if list.iter().all(|loaded| loaded.id != heard.id) {
            list.push(heard.clone());
        }
    }
    list.sort_by_key(|question| Reverse(place(question)));
    list
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use time::{Duration, OffsetDateTime};
    use uuid::Uuid;

    use super::*;
    use crate::{Limit, inbox::Customer};

    const ME: UserId = UserId(Uuid::max());

    fn question(id: u128, step: i64, state: State, is_mine: bool) -> Question {
        let at = OffsetDateTime::UNIX_EPOCH + Duration::seconds(step);
        Question {
            id: Uuid::from_u128(id).into(),
            version: step,
            state,
            assignee: is_mine.then_some(ME),
            assignee_name: None,
            customer: Customer { id: ME, name: String::new(), email: None, guest: true },
            product: None,
            labels: Vec::new(),
            last_message: None,
            read_seq: 0,
            unread: 0,
            overdue: false,
            organisation: None,
            shared: false,
            has_draft: false,
            bounce: None,
            asked_at: at,
            active_at: at,
        }
    }

    proptest! {
        #![proptest_config(crate::property_test())]

        #[test]
        fn a_list_kept_from_frames_begins_as_a_fresh_one_would(
            changes in prop::collection::vec((0..8_u128, prop::option::weighted(0.9, (0..3_usize, any::<bool>()))), 1..40),
            loaded_at in 0..40_usize,
            shelf in prop::sample::select(Shelf::ALL),
        ) {
            let fresh = |stored: &BTreeMap<ConversationId, Option<Question>>| {
                let mut list: Vec<_> = stored.values().flatten().filter(|each| shelf.holds(each, ME)).cloned().collect();
                list.sort_by_key(|each| Reverse(each.active_at));
                list
            };
            let (mut stored, mut news) = (BTreeMap::new(), BTreeMap::new());
            let mut page = Paged { items: Vec::new(), next: None };
            for (step, (id, change)) in changes.into_iter().enumerate() {
                if step == loaded_at {
                    page = Paged::of(fresh(&stored), Limit::of(3), |_| String::new());
                    news.clear();
                }
                let now = change.map(|(state, is_mine)| question(id, step as i64, State::ALL[state], is_mine));
                stored.insert(Uuid::from_u128(id).into(), now.clone());
                news.insert(Uuid::from_u128(id).into(), now);
            }
            let mut expected = fresh(&stored);
            let end = page.items.last().filter(|_| page.next.is_some()).map(|last| last.active_at);
            expected.retain(|each| Some(each.active_at) >= end);
            prop_assert_eq!(merged(&page, &news, |each| shelf.holds(each, ME)), expected);
        }
    }
}
