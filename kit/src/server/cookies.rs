use cookie::{Cookie, SameSite};
use http::{
    HeaderValue,
    header::{COOKIE, SET_COOKIE},
};

use super::Event;

impl Event {
    /// A cookie's value, as the browser will have it after this response.
    pub fn cookie(&self, name: &str) -> Option<String> {
        let named = self.exchange.cookies_where(|own| own == name);
        named.first().map(|cookie| cookie.value().to_owned())
    }

    /// Sets a cookie. Unless it says otherwise it is `HttpOnly`, `SameSite=Lax` and for the whole site.
    pub fn set_cookie(&self, cookie: impl Into<Cookie<'static>>) {
        let mut cookie = cookie.into();
        cookie.set_http_only(cookie.http_only().unwrap_or(true));
        let origin = self.exchange.app.origin.as_deref().unwrap_or_default();
        cookie.set_secure(cookie.secure().unwrap_or(origin.starts_with("https:")));
        cookie.set_same_site(cookie.same_site().unwrap_or(SameSite::Lax));
        cookie.set_path(cookie.path().unwrap_or("/").to_owned());
        if let Ok(header) = HeaderValue::try_from(cookie.encoded().to_string()) {
            self.exchange.progress().headers.append(SET_COOKIE, header);
        }
    }

    /// Tells the browser to forget a cookie that was set for the whole site.
    pub fn remove_cookie(&self, name: &str) {
        self.set_cookie(Cookie::build(name.to_owned()).removal());
    }
}

impl super::event::Exchange {
    /// The request's cookies, with the changes made since.
    pub fn cookies(&self) -> Vec<Cookie<'static>> {
        self.cookies_where(|_| true)
    }

    fn cookies_where(&self, is_named: impl Fn(&str) -> bool) -> Vec<Cookie<'static>> {
        let sent = self
            .parts
            .headers
            .get_all(COOKIE)
            .iter()
            .map(|header| String::from_utf8_lossy(header.as_bytes()));
        let mut cookies = Vec::new();
        for line in sent {
            let parsed = line.split(';').filter_map(|pair| Cookie::parse_encoded(pair.trim()).ok());
            cookies.extend(parsed.filter(|cookie| is_named(cookie.name())).map(Cookie::into_owned));
        }
        for header in self.progress().headers.get_all(SET_COOKIE) {
            let changed = header.to_str().ok().and_then(|text| Cookie::parse_encoded(text).ok());
            let Some(changed) = changed.filter(|cookie| is_named(cookie.name())) else { continue };
            cookies.retain(|cookie| cookie.name() != changed.name());
            if changed.max_age().is_none_or(|age| age.is_positive()) {
                cookies.push(changed.into_owned());
            }
        }
        cookies
    }
}
