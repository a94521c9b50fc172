#!/usr/bin/env bash
# Made the fixtures that it names. Run it in a copy of this folder, with the launcher of release 0.2.0 as its argument.
set -euo pipefail
launcher=$1

# Takes a name, the rows to predict, and the arguments of the fit.
save() {
  "$launcher" fit "${@:3}" --save "$1.json" >/dev/null
  "$launcher" predict "$1.json" "$2" >"$1-predicted.csv"
}
visits() { save "$1" visits-new.csv visits.csv "${@:2}"; }

save inflated-released new.csv herd.csv 'count ~ t + (1 | id)' --family poisson --zero-inflated 1
save pedigree-released new.csv herd.csv 'weight ~ t + (1 | pedigree(id, ped))' --with ped=pedigree.csv
save matern-released new.csv herd.csv 'soil ~ 1 + (1 | matern(east, north, nu = 1.5))'

visits link 'cost ~ poly(x, 2) + (1 | id)' --family gamma --link inverse
visits hurdle 'count ~ x + (1 | id)' --family negative-binomial --truncated --zero-inflated arm
visits censored 'cost ~ x + (1 | id)' --family weibull --censored status
visits parameter 'y ~ ns(x, 2) + (1 | id)' --parameter 'sigma ~ arm + scale(visit)'
visits reduced 'y ~ x + rr(0 + factor(visit) | id, d = 1)'
visits strata 'y ~ x + arm' --residual 'ar1(visit | id, by = arm)'
visits known 'y ~ x + (1 | known(id, kin))' --with kin=kin.csv
visits car 'count ~ x + (1 | car(id, map))' --family poisson --with map=map.csv
visits series 'y ~ x + (1 | ar1(visit, by = id))'

# Later releases code these tables otherwise.
visits dates 'cost ~ as.numeric(day) + (1 | id)' --family gamma --link identity
visits labels 'cost ~ version + (1 | id)' --family gamma --link identity --factor version
visits gap 'cost ~ x + ar1(0 + week | id)' --family gamma --link identity \
  --levels week=start,early,middle,missed,late,end
