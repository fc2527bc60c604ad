export interface Message {
  conversation: string;
  seq: number;
  sender: string;
  client_id: string;
  /** How many its sender had written by then. */
  body: string;
}

/** What one client saw. */
export interface Witness {
  user: string;
  acknowledged: Message[];
  /** Every live frame. */
  heard: Message[];
  /** What it would display, by conversation. */
  shown: Record<string, Message[]>;
}

export interface Evidence {
  /** By conversation, and then `seq`. */
  stored: Message[];
  members: Record<string, string[]>;
  witnesses: Witness[];
}

export type Fault = "lost" | "doubled" | "reordered" | "leaked" | "invented";

const label = ({ conversation, seq, sender, client_id, body }: Message): string => [conversation, seq, sender, client_id, body].join();

/** Compares what was acknowledged, stored and received. */
export function check({ stored, members, witnesses }: Evidence): Fault[] {
  const faults = new Set<Fault>();
  const byConversation = new Map<string, Message[]>();
  const lastWritten = new Map<string, number>();
  for (const message of stored) {
    const earlier = byConversation.get(message.conversation) ?? [];
    byConversation.set(message.conversation, earlier);
    if (earlier.push(message) !== message.seq) faults.add("lost");
    const [writer, count] = [message.conversation + message.sender, Number(message.body)];
    const last = lastWritten.get(writer) ?? 0;
    if (count <= last) faults.add(count === last ? "doubled" : "reordered");
    lastWritten.set(writer, count);
  }
  const labels = new Set(stored.map(label));
  for (const { user, acknowledged, heard, shown } of witnesses) {
    if (acknowledged.some((message) => !labels.has(label(message)))) faults.add("lost");
    if (heard.some((message) => !labels.has(label(message)))) faults.add("invented");
    if (heard.some(({ conversation }) => !members[conversation]?.includes(user))) faults.add("leaked");
    if (new Set(heard.map(label)).size < heard.length) faults.add("doubled");
    for (const [conversation, messages] of Object.entries(shown)) {
      const expected = byConversation.get(conversation) ?? [];
      if (messages.length !== expected.length) faults.add(messages.length < expected.length ? "lost" : "doubled");
      else if (messages.map(label).join() !== expected.map(label).join()) faults.add("reordered");
    }
  }
  return [...faults];
}
