"use strict";
// Renews the page in place. While that fails, the old figures lose their colour under a warning.
const RENEW_MS = 2000;
const TIMEOUT_MS = 10000;
const lost = document.getElementById("lost");
let heardAt = Date.now();

function warn() {
  const seconds = Math.round((Date.now() - heardAt) / 1000);
  lost.textContent = `No contact with the probe for ${seconds} s. The run has ended or cannot be reached. What is shown below is old.`;
  lost.hidden = false;
  document.title = "No contact with the probe";
}

async function renew() {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), TIMEOUT_MS);
  try {
    // An address that holds the login cannot be fetched.
    const reply = await fetch(location.origin + location.pathname + location.search, { signal: stop.signal });
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    const main = page.querySelector("main");
    if (!reply.ok || !main) throw new Error(reply.statusText);
    document.querySelector("main").replaceWith(main);
    document.title = page.title;
    heardAt = Date.now();
    lost.hidden = true;
  } catch {
    warn();
  } finally {
    clearTimeout(timer);
    setTimeout(renew, document.hidden ? TIMEOUT_MS : RENEW_MS);
  }
}

// A phone that wakes up shows the page as it was when it fell asleep.
document.addEventListener("visibilitychange", () => {
  if (Date.now() - heardAt > 2 * TIMEOUT_MS) warn();
});
setTimeout(renew, RENEW_MS);
