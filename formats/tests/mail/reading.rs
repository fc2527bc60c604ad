use encoding_rs::Encoding;
use formats::mail::{LARGEST_MAIL, Unreadable, read};

use crate::{html, mail, multipart, whole};

#[test]
fn headers_are_read_after_a_bom_and_an_mbox_line() {
    let text = "\u{feff}From ann@example.com Tue Mar  3 10:04:00 2026\nTo: Shop <Shop@example.com>\n\
        Received: from a.example.com by b.example.com\n for <for@example.com>; Tue, 3 Mar 2026 10:04:00 +0000\n\
        Cc: Team: cc@example.com;\nDelivered-To: box+7@example.com\nMessage-Id: <3@example.com>\n\
        From: =?iso-8859-1?q?J=F6rg?= <j@example.com>\nReply-To: home@example.com\n\
        Subject: =?utf-8?b?R3LDvG4=?=\n lamp\nIn-Reply-To: <2@example.com>\n\
        References: <0@example.com> <1@example.com>\n <2@example.com>\n\nOne\0\nTwo\n";
    for mail in [whole(text), whole(&text.replace('\n', "\r\n"))] {
        assert_eq!(mail.id.unwrap(), "3@example.com");
        assert_eq!(
            [mail.from_name.unwrap(), mail.from_address.unwrap()],
            ["Jörg", "home@example.com"]
        );
        assert_eq!(
            mail.recipients,
            ["box+7", "for", "Shop", "cc"].map(|it| format!("{it}@example.com"))
        );
        assert_eq!(mail.references, ["2@example.com", "1@example.com", "0@example.com"]);
        assert_eq!([mail.subject, mail.text], ["Grün lamp", "One\nTwo"]);
    }
}

#[test]
fn what_is_no_mail_or_too_large_is_refused() {
    for bytes in [&b""[..], b"Hello", b"Note: hello\n\nthere", b"\x89PNG\r\n"] {
        assert!(matches!(read(bytes), Err(Unreadable::NotMail)));
    }
    let crowded = format!("To: a@example.com\n{}", multipart("mixed", &["\nx"; 1001]));
    for bytes in [vec![0; LARGEST_MAIL + 1], crowded.into_bytes()] {
        assert!(matches!(read(&bytes), Err(Unreadable::TooLarge)));
    }
}

#[test]
fn text_is_read_whatever_its_label_says() {
    let russian = "Здравствуйте, сколько стоит эта лампа?";
    let japanese = "こんにちは、このランプはいくらですか。";
    for (charset, text) in [
        ("windows-1252", "Grüße, wie groß ist die Tür für 5 €?"),
        ("iso-8859-2", "Dzień dobry, proszę o cenę dużej świecy."),
        ("koi8-r", russian),
        ("windows-1251", russian),
        ("utf-8", russian),
        ("shift_jis", japanese),
        ("iso-2022-jp", japanese),
        ("gb2312", "你好，请问这个灯多少钱？我们需要十个。"),
        ("big5", "你好，請問這個燈多少錢？我們需要十個。"),
        ("euc-kr", "안녕하세요, 이 램프는 얼마입니까?"),
    ] {
        let bytes = Encoding::for_label(charset.as_bytes()).unwrap().encode(text).0;
        for label in [charset, "us-ascii", "utf-8", "unknown-8bit"] {
            let header = format!("Content-Type: text/plain; charset={label}\n");
            assert_eq!(mail(&header, &bytes).text, text, "{charset} as {label}");
        }
    }
    let latin = "Content-Type: text/plain; charset=iso-8859-1\n";
    assert_eq!(mail(latin, encoding_rs::WINDOWS_1251.encode(russian).0).text, russian);
    assert_eq!(mail(latin, "Grüße").text, "Grüße");
}

#[test]
fn wrapped_lines_are_joined() {
    assert_eq!(
        mail("Content-Type: text/plain; format=flowed\n", "A red \nlamp\n Two").text,
        "A red lamp\nTwo"
    );
    assert_eq!(
        mail("Content-Type: text/plain; format=Flowed; DelSp=yes\n", "La \nmp").text,
        "Lamp"
    );
    assert_eq!(
        mail("Content-Transfer-Encoding: quoted-printable\n", "Gr=C3=\n=BCn = 5").text,
        "Grün = 5"
    );
}

#[test]
fn html_becomes_readable_text() {
    let page = "<!DOCTYPE html><style>p{}</style><!-- <p>x --><P>Tea &amp;\n <b>cups</b> < 5</P>\
        <ul><li>One<li><a title='>' href='https://example.com/?a&amp;b'>Two</a></ul><ol><li>A<li>B</ol>\
        <script>'<p>'</script><a href=https://example.com/>example.com</a><br>End";
    let text =
        "Tea & cups < 5\n\n- One\n- Two <https://example.com/?a&b>\n1. A\n2. B\nexample.com\nEnd";
    assert_eq!(html(page).text, text);
    assert_eq!(html("R&D caf&eacute;&nbsp5 &#128; &amp;nbsp;").text, "R&D café 5 € &nbsp;");
}

#[test]
fn text_is_gathered_from_around_pictures_and_files_are_named() {
    let picture = "Content-Type: image/png\nContent-Transfer-Encoding: base64\n\nAQID";
    let related = multipart("related", &["Content-Type: text/html\n\nBefore", picture]);
    let parts = [
        &*multipart("alternative", &["\nBefore", &related]),
        "\nAfter",
        "Content-Disposition: attachment; filename*0*=utf-8''..%2FMa%C3%9F; filename*1=e.csv\n\na,b",
        "Content-Type: application/pdf; name=\"=?utf-8?q?T=C3=BCr.pdf?=\"\n\n%PDF",
        "Content-Type: message/rfc822\n\nSubject: Order 1/2\n\nInside",
        "Content-Type: application/pgp-signature\n\nxyz",
    ];
    let mail = whole(&format!("From: ann@example.com\n{}", multipart("mixed", &parts)));
    assert_eq!(mail.text, "Before\n\nAfter");
    let files: Vec<_> = mail.files.iter().map(|file| (&*file.name, &*file.bytes)).collect();
    assert_eq!(
        files[..3],
        [("picture-1.png", &[1, 2, 3][..]), ("Maße.csv", b"a,b"), ("Tür.pdf", b"%PDF")]
    );
    assert_eq!(files[3..], [("Order 1 2.eml", &b"Subject: Order 1/2\n\nInside"[..])]);
}
