# shellcheck shell=bash
# What the launchers of a checkout and of a distribution share. They set $root, which holds the examples, and $build,
# which holds lib and jvm.options.

say() { echo "polymix: $*" >&2; }
fail() { say "$@"; exit 1; }

if [[ -n $JAVA_HOME ]]; then
  java=$JAVA_HOME/bin/java
  [[ -x $java ]] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at a JDK 17 or later."
else
  java=$(command -v java) || fail "Java was not found. Install a JDK 17 or later, or set JAVA_HOME."
fi

# In the C locale the JVM would mangle arguments and file names that are not ASCII. It also falls back to that locale
# if any that is named is not installed, of which "locale" complains in several words.
case $(locale charmap 2>&1) in '' | *' '* | ANSI_X3.4* | *ASCII) export LC_ALL=C.UTF-8 ;; esac

# A class archive suits only the JVM that made it and the place where it was made. An upgrade can keep the JVM's path,
# so the name also tells its release, and the size and time of its classes.
name_archive() {
  local jvm home place edition=
  jvm=$(readlink -f "$java" 2>/dev/null) || jvm=$java
  home=${jvm%/bin/*}
  place=$(cksum <<<"$jvm $root")
  if [[ -f $home/lib/modules ]]; then
    edition=$(stat -Lc '%s %Y' "$home/lib/modules" 2>/dev/null || stat -Lf '%z %m' "$home/lib/modules") || true
  fi
  [[ ! -r $home/release ]] || edition+=$(<"$home/release")
  edition=$(cksum <<<"$edition")
  archive=$build/classes-${place%% *}-${edition%% *}.jsa
}

# Archives the classes that a few small fits load, for a quicker start. An empty file records a failure.
make_archive() {
  local draft=$build/draft.$$.jsa
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS POLYMIX_PLUGINS
  {
    "$java" "@$build/jvm.options" "-XX:DumpLoadedClassList=$draft.txt" -p "$build/lib" \
      -m org.polymix.cli/org.polymix.cli.Training "$root/examples" &&
      # Only a static archive takes the classes of picocli and Commons Math, which have an old format.
      # It takes those of the Vector API only if their module is named.
      "$java" "@$build/jvm.options" -Xshare:dump "-XX:SharedClassListFile=$draft.txt" "-XX:SharedArchiveFile=$draft" \
        --add-modules jdk.incubator.vector -p "$build/lib" -m org.polymix.cli
  } >"$build/training.log" 2>&1 || rm -f "$draft"
  rm -f "$draft.txt" "${archive%-*}"-*.jsa
  touch "$draft"
  mv -f "$draft" "$archive"
}

launch() {
  options=("@$build/jvm.options")
  [[ ! -s $archive ]] || options+=("-XX:SharedArchiveFile=$archive")
  [[ ! -t 2 || $TERM == dumb ]] || options+=(-Dpolymix.terminal=true)

  # The JVM refuses two collectors.
  given="$JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS $POLYMIX_OPTS"
  [[ ! $given =~ \+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC ]] || options+=(-XX:-UseSerialGC)

  # Large pages make fresh memory cheap to touch. A small young generation is reused often, and the arrays that last
  # go straight to the old one, so that little is copied.
  [[ $OSTYPE != linux* ]] || options+=(-XX:+UseTransparentHugePages)
  [[ $given =~ -Xm[xns]|RAM|NewSize|HeapSize|\+Use[A-Za-z1]+GC ]] || options+=(-XX:NewSize=128m -XX:PretenureSizeThreshold=8m)

  # On the command line, JAVA_TOOL_OPTIONS overrides our options and is not announced. Quotes are left to the JVM.
  given=$POLYMIX_OPTS
  if [[ $JAVA_TOOL_OPTIONS != *[\"\']* ]]; then
    given="$JAVA_TOOL_OPTIONS $given"
    unset JAVA_TOOL_OPTIONS
  fi
  set -f
  # shellcheck disable=SC2086 # split on purpose
  exec "$java" "${options[@]}" $given -p "$build/lib" -m org.polymix.cli/org.polymix.cli.Main "$@"
}
