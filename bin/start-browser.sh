#!/bin/sh
# Starts the browser in BROWSER_TO_START for Playwright. Chromium loads the pop-ups of its address bar as web pages for
# each new window, at several times the cost of a small page. It heeds only one --disable-features, which Playwright sets.
for argument; do
  shift
  case $argument in
    --disable-features=*) argument=$argument,WebUIOmniboxPopup,WebUIOmniboxAimPopup ;;
  esac
  set -- "$@" "$argument"
done
exec "$BROWSER_TO_START" "$@"
