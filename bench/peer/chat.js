// A Socket.IO chat that commits each message to Postgres before it delivers it.
// It checks no session and no membership, which flatters it.
import postgres from 'postgres';
import { Server } from 'socket.io';
import { createServer } from 'node:http';

const sql = postgres({ max: 16 });
const http = createServer().listen({ port: 0, host: '127.0.0.1', backlog: 4096 }, () => {
  console.log(`The chat is ready at http://127.0.0.1:${http.address().port}`);
});

new Server(http, { transports: ['websocket'] }).on('connection', (socket) => {
  const { user, conversation = user >> 1 } = socket.handshake.auth;
  socket.join(`c${conversation}`);
  socket.on('send', async ({ clientId, body }, acknowledge) => {
    const [message] = await sql`
      with bumped as (
        update peer_conversations set last_seq = last_seq + 1, last_message = ${body}, last_at = now()
        where id = ${conversation} returning id, last_seq)
      insert into peer_messages (conversation_id, seq, sender, client_id, body)
      select id, last_seq, ${user}, ${clientId}, ${body} from bumped
      returning seq, sender, body, sent_at`;
    socket.to(`c${conversation}`).emit('message', message);
    acknowledge(message.seq);
  });
});
