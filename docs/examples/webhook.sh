#!/bin/sh
# Posts an event of pathmeter's --on-change as JSON. It needs curl.
# The URL is a secret, so it comes from the variable WEBHOOK_URL, or from the file that is named:
#   pathmeter monitor 192.0.2.1 --on-change '/path/to/webhook.sh /path/to/webhook.url'
set -eu

url=${WEBHOOK_URL:-}
if [ $# -gt 0 ]; then
  # The argument is never shown, in case the URL itself was given.
  url=$(cat -- "$1" 2>/dev/null) || { echo "webhook: cannot read the file with the URL" >&2; exit 1; }
fi
url=$(printf %s "$url" | LC_ALL=C tr -cd '!-~')
[ -n "$url" ] || { echo "webhook: set WEBHOOK_URL, or name a file with the URL" >&2; exit 1; }

# JSON and curl's configuration quote a string in the same way.
quoted() {
  printf '"%s"' "$(printf %s "$1" | LC_ALL=C tr '\001-\037' '[ *]' | LC_ALL=C sed 's/[\\"]/\\&/g')"
}

site=${PATHMETER_SITE:-}
body=$(printf '{"text":%s,"event":%s,"circuit":%s,"site":%s,"time":%s}' \
  "$(quoted "${site:+$site: }$PATHMETER_MESSAGE")" "$(quoted "$PATHMETER_EVENT")" \
  "$(quoted "$PATHMETER_CIRCUIT")" "$(quoted "$site")" "$(quoted "$PATHMETER_TIME")")

# On standard input the URL stays out of the process list. curl's own messages may quote it.
code=0
status=$(printf 'url = %s\n' "$(quoted "$url")" |
  curl --disable --config - --globoff --proto =http,https --silent --max-time 20 \
    --header 'Content-Type: application/json' --data-raw "$body" \
    --output /dev/null --write-out '%{http_code}' 2>/dev/null) || code=$?
case $code:$status in
  0:2??) ;;
  *) echo "webhook: not delivered (curl's exit code $code, HTTP status ${status:-none})" >&2; exit 1 ;;
esac
