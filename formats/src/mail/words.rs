//! What mail programs write, in the usual languages. Entries are in lower case, parted by `|`.

pub struct Words(&'static str);

impl Words {
    pub fn iter(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.0.split('|')
    }

    pub fn has(&self, word: &str) -> bool {
        self.iter().any(|entry| entry == word)
    }

    pub fn occur_in(&self, text: &str) -> bool {
        self.iter().any(|entry| text.contains(entry))
    }
}

pub const WROTE: Words = Words(
    "wrote|writes|schrieb|a écrit|escribió|ha scritto|schreef|geschreven|escreveu|napisał|pisze|\
     skrev|kirjoitti|napsal|писал|пишет|yazdı|書きました|のメール|写道|寫道|작성|كتب",
);

/// The first word of an attribution, before its date.
pub const ON: Words = Words("on|am|le|el|il|op|em|no|w|dnia|den|på|dne|в|在|于|في");

pub const FROM: Words = Words(
    "from|von|de|da|van|od|från|fra|lähettäjä|от|от кого|kimden|gönderen|差出人|送信者|发件人|寄件者|\
     보낸 사람|보낸사람|من",
);

pub const SENT: Words = Words(
    "sent|date|gesendet|datum|envoyé|enviado|enviado el|fecha|inviato|data|verzonden|enviada|\
     enviada em|enviado em|wysłano|wysłane|skickat|sendt|dato|lähetetty|päivämäärä|odesláno|\
     отправлено|дата|gönderildi|gönderilme|tarih|送信日時|日時|发送时间|日期|寄件日期|보낸 날짜|날짜|\
     تم الإرسال|التاريخ",
);

pub const SUBJECT: Words = Words(
    "subject|betreff|objet|asunto|oggetto|onderwerp|assunto|temat|ämne|emne|aihe|předmět|тема|konu|\
     件名|主题|主旨|제목|الموضوع",
);

/// Between dashes, before an earlier mail.
pub const EARLIER_MAIL: Words = Words(
    "original message|forwarded message|ursprüngliche nachricht|original-nachricht|\
     originalnachricht|weitergeleitete nachricht|message d'origine|message d’origine|\
     message original|message transféré|mensaje original|mensaje reenviado|messaggio originale|\
     messaggio inoltrato|oorspronkelijk bericht|origineel bericht|doorgestuurd bericht|\
     mensagem original|mensagem encaminhada|oryginalna wiadomość|wiadomość oryginalna|\
     ursprungligt meddelande|originalmeddelande|oprindelig meddelelse|opprinnelig melding|\
     alkuperäinen viesti|původní zpráva|původní e-mail|исходное сообщение|пересылаемое сообщение|\
     özgün ileti|orijinal mesaj|元のメッセージ|原始邮件|邮件原件|原始郵件|원본 메시지|الرسالة الأصلية",
);

/// Apple Mail's line above a mail that is passed on, before a colon.
pub const FORWARD_BEGINS: Words = Words(
    "begin forwarded message|anfang der weitergeleiteten nachricht|début du message transféré|\
     début du message réexpédié|inicio del mensaje reenviado|inizio messaggio inoltrato|\
     begin doorgestuurd bericht|início da mensagem encaminhada|vidarebefordrat mejl|\
     начало переадресованного сообщения|転送されたメッセージ",
);

/// Whole lines, with one of [`DEVICES`] at the star.
pub const SENT_FROM: Words = Words(
    "sent from my *|sent from *|sent with *|get *|von meinem * gesendet|gesendet von *|\
     gesendet mit der *|* herunterladen|* beziehen|envoyé de mon *|envoyé depuis mon *|\
     envoyé à partir de *|obtenir *|télécharger *|enviado desde mi *|enviado desde *|obtener *|\
     inviato da *|inviato dal mio *|ottieni *|scarica *|verstuurd vanaf mijn *|\
     verzonden vanaf mijn *|verzonden vanuit *|* downloaden|enviado do meu *|enviado de meu *|\
     obter o *|wysłane z *|wysłane z mojego *|pobierz aplikację *|skickat från min *|hämta *|\
     sendt fra min *|hent *|få *|lähetetty *|hanki *|odesláno z *|získat *|отправлено с *|\
     отправлено из *|получить *|* gönderildi|*から送信|* を取得|发自我的*|從我的*傳送|获取 *|\
     나의 *에서 보냄|* 다운로드|أُرسلت من الـ*|مرسل من *",
);

pub const DEVICES: Words = Words(
    "iphone|ipad|android|samsung|galaxy|huawei|xiaomi|pixel|blackberry|smartphone|outlook|\
     yahoo mail|proton mail|mail for windows|mail für windows|gmx|web.de",
);

/// What may stand beside one of [`DEVICES`] in its name.
pub const DEVICE_WORDS: Words = Words(
    "for|für|pour|para|per|voor|dla|för|til|pro|для|on|ios|mail|app|secure|email|phone|mobile|\
     device|tablet|windows",
);

/// Before a colon, at the start of a subject.
pub const AUTOMATIC_REPLY: Words = Words(
    "automatic reply|auto reply|auto-reply|autoreply|auto response|out of office|\
     out of office autoreply|out of the office|automatische antwort|abwesenheitsnotiz|\
     réponse automatique|respuesta automática|risposta automatica|automatisch antwoord|\
     resposta automática|odpowiedź automatyczna|automatyczna odpowiedź|autosvar|automatiskt svar|\
     automatisk svar|automaattinen vastaus|automatická odpověď|автоматический ответ|автоответ|\
     otomatik yanıt|自動応答|自動返信|自动答复|自动回复|自動回覆|자동 회신|رد تلقائي",
);

pub const FAILED: Words = Words(
    "fail|undeliver|not deliver|not be deliver|n't deliver|n't be deliver|returned|unzustellbar|\
     non remis|no se puede entregar|non recapitabile|onbestelbaar|не доставлено|не удается доставить",
);

pub const DELAYED: Words = Words("delay|warning|still being retried|verzöger|retard");
