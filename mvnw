#!/bin/sh
# Runs the Maven version that .mvn/wrapper/maven-wrapper.properties names, and fetches it on first use.
set -eu

project=$(cd "$(dirname "$0")" && pwd)
url=$(sed -n 's/^distributionUrl=//p' "$project/.mvn/wrapper/maven-wrapper.properties" | tr -d '\r')
sum=$(sed -n 's/^distributionSha256Sum=//p' "$project/.mvn/wrapper/maven-wrapper.properties" | tr -d '\r')
name=$(basename "$url" -bin.tar.gz)
dists=${MAVEN_USER_HOME:-$HOME/.m2}/wrapper/dists
home=$dists/gridplan-$name

# An installed Maven of any version can fetch this one, and honours the user's mirror.
through_maven() {
  command -v mvn >/dev/null &&
    (cd "$work" && mvn -B -q dependency:copy -DoutputDirectory=. \
      "-Dartifact=org.apache.maven:apache-maven:${name#apache-maven-}:tar.gz:bin")
}

from_archive() {
  if command -v curl >/dev/null; then
    curl -fsSL -o "$work/$name-bin.tar.gz" "$url"
  else
    wget -q -O "$work/$name-bin.tar.gz" "$url"
  fi
}

if [ ! -x "$home/bin/mvn" ]; then
  mkdir -p "$dists"
  work=$(mktemp -d "$dists/fetch.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  through_maven >&2 || from_archive || {
    echo "mvnw: cannot fetch $url. Install Maven 3.9 or later and run mvn instead." >&2
    exit 1
  }
  found=$( (sha256sum 2>/dev/null || shasum -a 256) <"$work/$name-bin.tar.gz")
  [ "${found%% *}" = "$sum" ] || {
    echo "mvnw: the Maven archive does not match distributionSha256Sum, so it was not run." >&2
    exit 1
  }
  tar -xzf "$work/$name-bin.tar.gz" -C "$work"
  [ -d "$home" ] || mv "$work/$name" "$home"
  rm -rf "$work"
fi

exec "$home/bin/mvn" "$@"
