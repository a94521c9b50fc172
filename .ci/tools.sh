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

# Installs the Debian packages that are named, if any are.
apt_install() {
  (($# > 0)) || return 0
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get. Install what Debian calls: $*" >&2
    return 1
  fi
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  "${apt[@]}" update
  "${apt[@]}" install -y --no-install-recommends "$@"
}

# Installs R if it is missing, and those of the named R packages that are.
need_r() {
  local missing
  command -v Rscript >/dev/null || apt_install r-base-core
  read -ra missing < <(Rscript -e 'absent <- setdiff(commandArgs(TRUE), .packages(all.available = TRUE))' \
    -e 'cat(sprintf("r-cran-%s", tolower(absent)), "\n")' "$@")
  apt_install "${missing[@]}"
}

# Debian's packages serve Debian's Python, which need not be the first on the PATH.
python=${PYTHON:-/usr/bin/python3}

# Installs what the packages for R and Python need, with their linters.
need_languages() {
  local module needed=() wanted
  for module in ensurepip:venv flake8 mypy pandas pytest; do
    PYTHONPATH='' "$python" -c "import ${module%:*}" 2>/dev/null || needed+=("python3-${module#*:}")
  done
  apt_install "${needed[@]}"
  # R CMD check wants every package that is imported or suggested.
  need_r
  read -ra wanted < <(Rscript -e 'fields <- na.omit(c(read.dcf("apps/r/DESCRIPTION", c("Imports", "Suggests"))))' \
    -e 'cat(sub("[(].*", "", unlist(strsplit(gsub("\\s", "", fields), ","))), "\n")')
  need_r "${wanted[@]}" lintr
}

sources() { find . -name target -prune -o -name '*.java' -print; }

# The formatter and Error Prone both work on javac's own trees.
javac_access=()
for package in api code comp file main model parser processing tree util; do
  javac_access+=("--add-opens=jdk.compiler/com.sun.tools.javac.$package=ALL-UNNAMED")
done
