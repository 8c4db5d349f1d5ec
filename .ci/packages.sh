#!/usr/bin/env bash
# Builds the R and Python packages, installs them away from this checkout, and tests them there.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "packages: $*" >&2
  exit 1
}

# The code in this language on this page.
block() {
  sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$root/$2"
}

mvn -B -ntp -q -DskipTests -Ppackages -pl apps/python,apps/r -am package
cp -R apps/python/target/*.whl apps/r/target/*.tar.gz apps/python/tests apps/cli/sample/*.csv "$work"
cd "$work"
du -m ./*.whl ./*.tar.gz

/usr/bin/python3 -m wheel unpack -d unpacked ./*.whl >/dev/null # It verifies the record's hashes.
/usr/bin/python3 -m pip install -q --root-user-action=ignore --no-index --no-deps --target python ./*.whl
export PYTHONPATH=$work/python R_LIBS=$work/wmcen.Rcheck
/usr/bin/python3 -m pytest -q tests
if command -v micromamba >/dev/null; then
  micromamba create -q -y -p "$work/current" -c conda-forge python=3.12 scikit-learn jpype1 pandas pytest >/dev/null
  current/bin/python -m pytest -q tests
else
  echo "packages: without micromamba, a current scikit-learn was not tried"
fi

# An empty repository keeps the check from asking CRAN.
mkdir -p repository/src/contrib
touch repository/src/contrib/PACKAGES
echo "options(repos = c(CRAN = 'file://$work/repository'))" >profile.R
R_PROFILE_USER=$work/profile.R R CMD check --no-manual ./*.tar.gz || fail "$(tail -n 60 wmcen.Rcheck/tests/*.fail)"
# The one warning that is allowed is for the licence, and it must say nothing else.
grep -E -A3 '[.]{3} (WARNING|ERROR)$' wmcen.Rcheck/00check.log | diff - <(
  printf '%s\n' '* checking DESCRIPTION meta-information ... WARNING' 'Non-standard license specification:' \
    '  Not yet chosen' 'Standardizable: FALSE'
) || fail "R CMD check found the above"

for page in README.md docs/r-and-python.md; do
  block r $page | Rscript - >/dev/null
  block python $page | /usr/bin/python3 - >/dev/null
done

mkdir plugin
javac --add-modules jdk.incubator.vector -nowarn -cp "python/wmcen/java/*" -d plugin \
  "$root"/apps/examples/src/main/java/org/example/*/*.java
jar --create --file plugin.jar -C plugin . -C "$root/apps/examples/src/main/resources" .
"$root/wmcen" fit --x x.csv --y y.csv --out command --quiet
"$root/wmcen" fit --x x.csv --y y.csv --out command-plugin --quiet --plugins plugin.jar --loss cauchy --lambda 0.1 --gamma 0
/usr/bin/python3 "$root/.ci/same_fit.py"
Rscript "$root/.ci/same_fit.R"
for language in python r; do
  "$root/wmcen" predict --model $language.json --x x.csv --out $language.csv
  /usr/bin/python3 -c "import pandas as pd, wmcen
x, printed = (pd.read_csv(name, index_col=0) for name in ('x.csv', '$language.csv'))
assert abs(wmcen.load('$language.json').predict(x) - printed).max(axis=0).max() < 1e-9"
done
echo "packages: both give the command's slopes, and a model file moves among all three"
