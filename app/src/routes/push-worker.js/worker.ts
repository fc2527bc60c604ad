// Shows pushes. It is served as it is, so that a build needs no Node.js: its types come from narrowing, never from annotations.

self.addEventListener("push", (event) => {
  if (!(self instanceof ServiceWorkerGlobalScope && event instanceof PushEvent && event.data)) return;
  const news = new Map(Object.entries(new Object(event.data.json())).map(([name, value]) => [name, String(value)]));
  const options = { body: news.get("body"), tag: news.get("tag"), renotify: true, data: news.get("url"), icon: "/icon-192.png" };
  event.waitUntil(self.registration.showNotification(news.get("title") ?? "", options));
});

self.addEventListener("notificationclick", (event) => {
  if (!(self instanceof ServiceWorkerGlobalScope && event instanceof NotificationEvent)) return;
  const { clients } = self;
  const url = String(event.notification.data);
  event.notification.close();
  event.waitUntil(clients.matchAll({ type: "window" }).then((tabs) => tabs.find((tab) => tab.url === url)?.focus() ?? clients.openWindow(url)));
});
