#!/bin/bash
# Sourced: makes the folder $work, with a Wine of its own in it that fetches neither Mono nor Gecko, and ends both at exit.
work=$(mktemp -d)
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe='
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$work"' EXIT
mkdir "$WINEPREFIX"
# Wine's services would otherwise start with each program, and hold its pipes open.
wineserver --persistent
wineboot --init >"$work/wine.log" 2>&1 </dev/null
