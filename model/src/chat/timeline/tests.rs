use proptest::{collection::vec, prelude::*, sample::Index};
use time::OffsetDateTime;
use uuid::Uuid;

use super::*;
use crate::accounts::Person;

const PAGE: usize = 30;

#[derive(Default)]
struct Server {
    messages: Vec<Message>,
    /// Each frame that it has sent, whether or not it arrived.
    events: Vec<Message>,
}

#[derive(Clone, Debug)]
enum Step {
    Send {
        count: usize,
        answers: Option<Index>,
    },
    Change {
        message: Index,
        deletes: bool,
    },
    /// Any frame so far: so some are lost, some repeated and some late.
    Hear(Index),
    HearLatest,
    Ask(fn(&Timeline) -> Option<PageRequest>),
    /// Any answer that is on its way.
    Arrive(Index),
    Scroll(Option<Index>),
}

impl Server {
    fn send(&mut self, answers: Option<Index>) {
        let (seq, id) = (self.messages.len() as i64 + 1, Uuid::nil().into());
        self.messages.push(Message {
            conversation: Uuid::nil().into(),
            seq,
            rev: 0,
            sender: id,
            client_id: Uuid::nil(),
            body: format!("message {seq}"),
            sent_at: OffsetDateTime::UNIX_EPOCH,
            edited_at: None,
            deleted: false,
            pinned: false,
            author: Person { id, name: String::new(), staff: false, picture: None },
            reply_to: answers.map(|index| index.get(&self.messages).quote()),
            attachment: None,
            product: None,
            answer: false,
            folded: None,
            held: false,
        });
        self.announce(self.messages.len() - 1);
    }

    fn change(&mut self, index: usize, deletes: bool) {
        let message = &mut self.messages[index];
        (message.deleted, message.edited_at) = (deletes, Some(OffsetDateTime::UNIX_EPOCH));
        message.body = if deletes { String::new() } else { format!("edit {}", self.events.len()) };
        self.announce(index);
    }

    fn announce(&mut self, index: usize) {
        self.messages[index].rev = self.events.len() as i64 + 1;
        self.events.push(self.read(&self.messages[index]));
    }

    fn read(&self, message: &Message) -> Message {
        let reply_to =
            message.reply_to.as_ref().map(|quote| self.messages[quote.seq as usize - 1].quote());
        Message { reply_to, ..message.clone() }
    }

    fn answer(&self, request: PageRequest) -> Vec<Message> {
        let mut page: Vec<_> = match request {
            PageRequest::Before { seq, .. } => {
                self.messages[..seq as usize - 1].iter().rev().take(PAGE).rev().collect()
            }
            PageRequest::After { seq, .. } => self.messages[seq as usize..].iter().collect(),
            PageRequest::SinceRev(rev) => {
                self.messages.iter().filter(|message| message.rev > rev).collect()
            }
        };
        if matches!(request, PageRequest::SinceRev(_)) {
            page.sort_by_key(|message| message.rev);
        }
        page.into_iter().take(PAGE).map(|message| self.read(message)).collect()
    }
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        (prop_oneof![1..3_usize, 60..120_usize], any::<Option<Index>>())
            .prop_map(|(count, answers)| Step::Send { count, answers }),
        any::<(Index, bool)>().prop_map(|(message, deletes)| Step::Change { message, deletes }),
        any::<Index>().prop_map(Step::Hear),
        Just(Step::HearLatest),
        Just(Step::Ask(Timeline::older)),
        Just(Step::Ask(Timeline::newer)),
        Just(Step::Ask(|timeline| Some(timeline.changes()))),
        any::<Index>().prop_map(Step::Arrive),
        any::<Option<Index>>().prop_map(Step::Scroll),
    ]
}

proptest! {
    #![proptest_config(crate::property_test())]

    #[test]
    fn after_lost_repeated_and_late_events_a_catch_up_equals_a_fresh_load(earlier in 1..70_i64, steps in vec(step(), 0..60)) {
        let mut server = Server::default();
        (0..earlier).for_each(|_| server.send(None));
        let mut timeline = Timeline::new(server.answer(PageRequest::Before { seq: earlier + 1, rev: 0 }), earlier, earlier);
        let mut on_their_way = Vec::new();
        for step in steps {
            match step {
                Step::Send { count, answers } => (0..count).for_each(|_| server.send(answers)),
                Step::Change { message, deletes } => server.change(message.index(server.messages.len()), deletes),
                Step::Hear(event) => timeline.apply(event.get(&server.events).clone()),
                Step::HearLatest => timeline.apply(server.events.last().unwrap().clone()),
                Step::Ask(request) => on_their_way.extend(request(&timeline).map(|request| (request, server.answer(request)))),
                Step::Arrive(_) if on_their_way.is_empty() => {}
                Step::Arrive(index) => {
                    let (request, page) = on_their_way.remove(index.index(on_their_way.len()));
                    timeline.receive(request, page);
                }
                Step::Scroll(to) => timeline.keep_near(to.map(|index| index.get(&server.messages).seq)),
            }
        }
        // Once the last event is heard, the timeline must know by itself whether it missed any.
        timeline.apply(server.events.last().unwrap().clone());
        for _ in 0..server.events.len() {
            let Some(request) = timeline.has_gap().then(|| timeline.changes()).or(timeline.newer()) else { break };
            timeline.receive(request, server.answer(request));
        }
        let fresh: Vec<_> = server.messages[timeline.start as usize - 1..].iter().map(|message| server.read(message)).collect();
        prop_assert!(!timeline.has_gap());
        prop_assert_eq!(timeline.messages().cloned().collect::<Vec<_>>(), fresh);
        timeline.keep_near(None);
        prop_assert!(timeline.messages().count() <= REACH as usize + 1);
    }
}
