use crate::{html, mail};

#[test]
fn an_attribution_is_folded_with_its_quote() {
    for attribution in [
        "On Tue, Mar 3, 2026 at 10:04\u{202f}AM Shop <@> wrote:",
        "On Tue, Mar 3, 2026 at 10:04 AM Shop <\n@> wrote:",
        "On Tue, 3 Mar 2026 at 10:04, Shop <@>\nwrote:",
        "On 3/3/26 10:04, Shop wrote:",
        "Am 03.03.26 um 10:04 schrieb Shop:",
        "Le mar. 3 mars 2026 à 10:04, Shop <@> a\nécrit\u{a0}:",
        "El mar, 3 mar 2026 a las 10:04, Shop (<@>) escribió:",
        "Il giorno mar 3 mar 2026 alle ore 10:04 Shop <@> ha\nscritto:",
        "Op di 3 mrt 2026 om 10:04 schreef Shop <@>:",
        "Em ter., 3 de mar. de 2026 às 10:04, Shop <@> escreveu:",
        "W dniu 3.03.2026 o 10:04, Shop pisze:",
        "Den tis 3 mars 2026 kl 10:04 skrev Shop <@>:",
        "Shop kirjoitti 3.3.2026 klo 10.04:",
        "út 3. 3. 2026 v 10:04 odesílatel Shop <@> napsal:",
        "вт, 3 мар. 2026 г. в 10:04, Shop <@>:",
        "Shop <@>, 3 Mar 2026 Sal, 10:04 tarihinde şunu\nyazdı:",
        "2026年3月3日(火) 10:04 Shop <@>:",
        "Shop <@> 于2026年3月3日周二 10:04写道：",
        "2026년 3월 3일 (화) 오전 10:04, Shop <@>님이 작성:",
        "\u{202b}في الثلاثاء، 3 مارس 2026 في 10:04 ص تمت كتابة ما يلي بواسطة Shop <@>:\u{202c}",
    ] {
        let history = attribution.replace('@', "shop@example.com") + "\n\n> Which one?";
        let mail = mail("", format!("The red one, by 3 May\n{history}"));
        assert_eq!((&*mail.text, mail.folded), ("The red one, by 3 May", history));
    }
}

#[test]
fn unquoted_history_and_signatures_are_folded() {
    for rest in [
        "-----Original Message-----\nWhich one?",
        "________________\nFrom: Shop\nSent: Tuesday, March 3, 2026 10:04 AM\nTo: Ann\nSubject: Lamp\n\nWhich?",
        "Gesendet: Dienstag, 03. März 2026 um 10:04 Uhr\nVon: Shop\nAn: Ann\nBetreff: Lampe\nWelche?",
        "*De :* Shop\n*Envoyé :* mardi 3 mars 2026 10:04\n*À :* Ann\n*Objet :* Lampe\n\nLaquelle ?",
        "发件人：Shop\n发送时间：2026年3月3日 10:04\n收件人：Ann\n主题：灯\n\n哪个？",
        "On Tuesday, March 3, 2026, 10:04 AM, Shop <shop@example.com> wrote:\n\nWhich one?",
        "-- \nAnn Lee\nBuyer",
        "Sent from my iPhone\n\n> On 3 Mar 2026, at 10:04, Shop wrote:\n> Which one?",
        "Get Outlook for iOS<https://example.com/app>",
        "Von meinem iPad gesendet",
        "iPhoneから送信",
    ] {
        let mail = mail("", format!("Red.\n\n{rest}"));
        assert_eq!((&*mail.text, mail.folded), ("Red.", rest.replace("-- \n", "--\n")));
    }
}

#[test]
fn what_only_looks_like_history_stays() {
    for text in [
        "Hello\nOn Monday my colleague wrote:\nWe need ten.",
        "Hello\nOn Monday my colleague wrote:\n> We need ten.",
        "Hello\nOn 3 March 2026 at 10:04 my colleague wrote:\nWe need ten.",
        "A price, please.\nFrom: Hamburg\nTo: Oslo\nDate: 3 March 2026 10:00\nTen pallets",
        "The parcel was\nsent from my warehouse",
        "Hello\nSent from my iPhone yesterday",
        "Sizes\n>5 kg\n>=2 m",
        "One thing\n--\nAnd the blue one too",
        "Hello\n________________\nTen lamps",
        "---------- Forwarded message ---------\nFrom: Bob\n\nTen lamps",
        "Begin forwarded message:\n\n> 1\n> 2\n> 3\n> 4\n> 5\n> 6",
        "> Only a quote",
    ] {
        let mail = mail("", text);
        assert_eq!((&*mail.text, &*mail.folded), (text, ""));
    }
}

#[test]
fn answers_between_and_below_quotes_stay() {
    let between = "> Colour?\nRed.\n\n> Size?\nLarge.";
    for heading in ["On 3/3/26 10:04, Shop wrote:", "-----Original Message-----"] {
        assert_eq!(mail("", format!("{heading}\n{between}\n\n> Regards")).text, between);
        assert_eq!(mail("", format!("{heading}\n{}\nRed.", "> Long\n".repeat(9))).text, "Red.");
    }
    let typed_below = "Hi\nOn 3/3/26 10:04, Shop <shop@example.com> wrote:\nRed.";
    assert_eq!(mail("", format!("{typed_below}\n> Which?")).text, typed_below);
    assert_eq!(mail("", "Red.\n-- \nAnn\n\nPS: Two.").text, "Red.\nPS: Two.");
}

#[test]
fn history_in_html_is_folded() {
    for history in [
        "<blockquote type=cite>Which?</blockquote>",
        "<div class='gmail_quote'>Which?</div>",
        "-- <br><div class=gmail_signature>Which?</div>",
        "<div class=ydp1yahoo_quoted><div>Which?</div></div>",
        "<div id=appendonsend></div><hr><div id=divRplyFwdMsg>From: Shop</div><p>Which?",
        "<div class=moz-cite-prefix>3/3, Shop:</div><blockquote type=cite>Which?</blockquote>",
        "<div class=protonmail_quote><blockquote class=protonmail_quote>Which?</blockquote></div>",
    ] {
        let mail = html(&format!("<div>Red.</div>{history}"));
        assert!(mail.text == "Red." && mail.folded.contains("Which?"), "{mail:?}");
    }
}

#[test]
fn answers_typed_into_the_markup_for_history_stay() {
    let gmail =
        "Hi<div class=gmail_quote><blockquote class=gmail_quote>Size?</blockquote>Large.</div>";
    assert_eq!(html(gmail).text, "Hi\n\n> Size?\n\nLarge.");
    let thunderbird = "Hi<div class=moz-cite-prefix>Large.</div><blockquote type=cite>Size?";
    assert_eq!(html(thunderbird).text, "Hi\nLarge.");
}
