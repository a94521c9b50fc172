# shellcheck shell=bash
# Functions that the CI scripts share. Sourcing this moves to the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export LC_ALL=C.UTF-8

maven() { mvn -B -q -Dstyle.color=never "$@"; }

# Prints the class path of one profile of .ci/tools/pom.xml, and fetches it if need be.
tool() {
  local list=$PWD/target/linters/$1.classpath
  [[ $list -nt .ci/tools/pom.xml ]] || maven -f .ci/tools/pom.xml -P "$1" "-Dmdep.outputFile=$list" \
    org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath >&2
  cat "$list"
}

sources() { find . -name target -prune -o -name '*.java' -print; }

# The formatter and Error Prone both work on javac's own trees.
javac_access=()
for package in api code comp file main model parser processing tree util; do
  javac_access+=("--add-opens=jdk.compiler/com.sun.tools.javac.$package=ALL-UNNAMED")
done
