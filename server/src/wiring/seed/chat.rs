//! Conversations: a few very busy ones and many quiet ones, by Zipf's law.

use time::{Duration, OffsetDateTime};
use uuid::{Builder, Uuid};

use super::{
    END, Series,
    copy::{Loader, Moment},
    people::GROUP,
    words::{ANSWERS, GOODS, QUESTIONS, pick},
};
use crate::Result;

const AVERAGE_LENGTH: u64 = 20;

pub struct Talk {
    users: Series,
    conversations: Series,
    messages: u64,
    customers: u64,
}

#[derive(Clone, Copy)]
struct Thread {
    id: Uuid,
    asker: Uuid,
    answerer: Uuid,
    length: u64,
    /// How many of the asker's last messages have not been read.
    unread: u64,
    ended_at: OffsetDateTime,
    pause: Duration,
}

impl Talk {
    pub fn new(users: Series, messages: Series) -> Self {
        let customers = users.count - users.count.div_ceil(GROUP);
        let pairs = customers.saturating_mul(1 + customers.saturating_sub(1) / 2);
        let conversations =
            Series { count: messages.count.div_ceil(AVERAGE_LENGTH).min(pairs), ..messages };
        Self { users, conversations, messages: messages.count, customers }
    }

    pub fn conversations(&self) -> u64 {
        self.conversations.count
    }

    pub async fn load(&self, loader: &mut Loader<'_>) -> Result {
        let threads = || (0..self.conversations.count).map(|index| self.thread(index));
        let target =
            "conversations (id, first_user, second_user, last_seq, rev, created_at, active_at)";
        loader
            .copy(target, threads(), |rows, thread| {
                let Thread { id, asker, answerer, length, ended_at, .. } = thread;
                rows.add(&[
                    &id,
                    &asker.min(answerer),
                    &asker.max(answerer),
                    &length,
                    &length,
                    &thread.time_of(1),
                    &Moment(ended_at),
                ]);
            })
            .await?;

        let members = threads().flat_map(|thread| {
            let Thread { asker, answerer, length, unread, .. } = thread;
            [
                (thread, asker, answerer, 0, true),
                (thread, answerer, asker, unread, length - unread >= 2),
            ]
        });
        let target = "members (conversation_id, user_id, other_id, read_seq, unread, has_written, mailed_seq, active_at)";
        loader
            .copy(
                target,
                members,
                |rows, (Thread { id, length, ended_at, .. }, user, other, unread, has_written)| {
                    rows.add(&[
                        &id,
                        &user,
                        &other,
                        &(length - unread),
                        &unread,
                        &has_written,
                        &length,
                        &Moment(ended_at),
                    ]);
                },
            )
            .await?;

        let mut random = self.conversations.random(self.conversations.count);
        let messages =
            threads().flat_map(|thread| (1..=thread.length).map(move |seq| (thread, seq)));
        loader
            .copy(
                "messages (conversation_id, seq, rev, sender, client_id, body, sent_at)",
                messages,
                |rows, (thread, seq)| {
                    let is_answer = seq <= thread.length - thread.unread
                        && (seq == 2 || (seq > 2 && random.bool()));
                    let (sender, lines) = if is_answer {
                        (thread.answerer, ANSWERS)
                    } else {
                        (thread.asker, QUESTIONS)
                    };
                    let body = pick(&mut random, lines).replace("{}", pick(&mut random, GOODS).0);
                    let client_id =
                        Builder::from_random_bytes(random.u128(..).to_le_bytes()).into_uuid();
                    rows.add(&[
                        &thread.id,
                        &seq,
                        &seq,
                        &sender,
                        &client_id,
                        &body,
                        &thread.time_of(seq),
                    ]);
                },
            )
            .await
    }

    fn thread(&self, index: u64) -> Thread {
        let (mut random, (asker, answerer)) = (self.conversations.random(index), self.pair(index));
        let length = 1 + self.extra_before(index + 1) - self.extra_before(index);
        let half_a_year = Duration::days(180).whole_seconds();
        Thread {
            id: self.conversations.id(index),
            asker: self.users.id(asker),
            answerer: self.users.id(answerer),
            length,
            unread: if random.u8(..10) == 0 { random.u64(1..=length.min(3)) } else { 0 },
            // The busier, the more recent.
            ended_at: END - Duration::seconds(random.i64(0..=half_a_year / length.cast_signed())),
            pause: Duration::seconds(
                (half_a_year / length.cast_signed()).clamp(1, random.i64(30..600)),
            ),
        }
    }

    /// Each customer writes to support first, and then to the customers that follow them, so no pair repeats.
    fn pair(&self, index: u64) -> (u64, u64) {
        let (round, customer) = (index / self.customers, index % self.customers);
        let user = |customer: u64| customer + customer / (GROUP - 1) + 1;
        let other = if round == 0 {
            customer / (GROUP - 1) * GROUP
        } else {
            user((customer + round) % self.customers)
        };
        (user(customer), other)
    }

    /// How many messages the conversations before this one have, besides their first.
    fn extra_before(&self, index: u64) -> u64 {
        let count = self.conversations.count;
        ((self.messages - count) as f64 * ((index as f64).ln_1p() / (count as f64).ln_1p())) as u64
    }
}

impl Thread {
    fn time_of(self, seq: u64) -> Moment {
        Moment(
            self.ended_at
                - Duration::seconds(self.pause.whole_seconds() * (self.length - seq).cast_signed()),
        )
    }
}
