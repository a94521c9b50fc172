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

# Debian's R packages are years older than our users', so R comes from conda-forge, with the current pandas beside it.
peers=${POLYMIX_PEERS:-${XDG_CACHE_HOME:-$HOME/.cache}/polymix/peers}
peer_packages=(
  r-base=4.5 r-{lme4,glmmtmb,mmrm,ordinal,lmertest,pbkrtest,emmeans,processx,jsonlite,mgcv,nlme,car,broom.mixed}
  r-{performance,parameters,marginaleffects,ggeffects,dharma,mumin,multcomp,metafor,survival,testthat,lintr}
  python=3.13 pandas pyarrow pytest
)

# Installs those unless they are there, and puts R on the PATH.
need_peers() {
  if [[ $(cat "$peers/wanted" 2>/dev/null) != "${peer_packages[*]}" ]]; then
    if ! command -v micromamba >/dev/null; then
      echo "The current R packages are installed with micromamba, which is not on the PATH." >&2
      return 1
    fi
    micromamba "$([[ -d $peers/conda-meta ]] && echo install || echo create)" -qy -p "$peers" -c conda-forge \
      "${peer_packages[@]}" >/dev/null
    echo "${peer_packages[*]}" >"$peers/wanted"
  fi
  # The environment has a compiler and other programs too, which should not hide the machine's own.
  mkdir -p "$peers/r-bin"
  ln -sf ../bin/R ../bin/Rscript "$peers/r-bin"
  PATH=$peers/r-bin:$PATH
}

# Debian's Python has the oldest pandas that the package supports. It need not be the first on the PATH.
python=${PYTHON:-/usr/bin/python3}

# Installs what the packages for R and Python need, with their linters.
need_languages() {
  local module needed=()
  for module in ensurepip:venv flake8 mypy pandas pytest; do
    PYTHONPATH='' "$python" -c "import ${module%:*}" 2>/dev/null || needed+=("python3-${module#*:}")
  done
  apt_install "${needed[@]}"
  need_peers
}

sources() { find . -name target -prune -o -name '*.java' -print; }

# The formatter and Error Prone both work on javac's own trees.
javac_access=()
for package in api code comp file main model parser processing tree util; do
  javac_access+=("--add-opens=jdk.compiler/com.sun.tools.javac.$package=ALL-UNNAMED")
done
