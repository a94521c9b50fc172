#!/usr/bin/env Rscript
# Times the installed R package beside lme4 and glmmTMB, in one R process, after one call of each to warm up.
# Usage: Rscript bridge.R [CASE...]
# The cases are sleepstudy, verbagg, insteval and rows, which sends a million rows.
# On Debian: apt-get install r-cran-lme4 r-cran-glmmtmb libopenblas0-pthread

# Returns the median seconds of a function's calls, and prints them with the log-likelihood.
measure <- function(who, fit, runs) {
  likelihood <- c(logLik(fit()))
  seconds <- median(replicate(runs, system.time(fit())[["elapsed"]]))
  cat(sprintf("  %-8s %8.3f s; log-likelihood %.3f\n", who, seconds, likelihood))
  seconds
}

race <- function(who, peer, runs, ...) {
  arguments <- list(...)
  ours <- measure("polymix", function() do.call(polymix::polymix, arguments), runs)
  theirs <- measure(who, function() do.call(peer, arguments), runs)
  cat(sprintf("  %.1f times as fast\n", theirs / ours))
}

# The command reads no table, so the time is that of encoding, sending and decoding one.
send_rows <- function(n = 1e6) {
  set.seed(1)
  rows <- data.frame(y = rnorm(n), x = runif(n), z = rpois(n, 3), g = factor(sample(1e4, n, TRUE)),
                     h = sample(letters, n, TRUE))
  send <- function() capture.output(polymix::polymix_run("plugins", tables = list(rows = rows)))
  send()
  cat(sprintf("  %.3f s for three columns of numbers and two of labels\n",
              median(replicate(3, system.time(send())[["elapsed"]]))))
}

cases <- list(
  sleepstudy = function() race("lmer", lme4::lmer, 21, Reaction ~ Days + (Days | Subject), quote(lme4::sleepstudy)),
  verbagg = function() {
    formula <- r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item)
    race("glmmTMB", glmmTMB::glmmTMB, 3, formula, quote(lme4::VerbAgg), family = quote(binomial))
  },
  insteval = function() {
    formula <- y ~ service + (1 | s) + (1 | d) + (1 | dept) + (0 + service | dept)
    ratings <- lme4::InstEval
    ratings$service <- as.numeric(ratings$service == "1")
    race("lmer", lme4::lmer, 3, formula, ratings, REML = FALSE)
  },
  rows = send_rows
)

chosen <- commandArgs(trailingOnly = TRUE)
for (name in if (length(chosen) > 0) match.arg(chosen, names(cases), several.ok = TRUE) else names(cases)) {
  cat(name, "\n", sep = "")
  cases[[name]]()
}
