#!/usr/bin/env Rscript
# Times Kenward and Roger's adjustment, with each fit as a fresh process.
# Usage: Rscript trial.R [--alone] [CASE...]
# The case trial has 1,000 simulated patients, 10 visits and an unstructured residual. It is timed beside nlme's gls,
# which makes no adjustment; --alone leaves that out. The case insteval is timed with and without the adjustment.
# The variable POLYMIX names another launcher.
# On Debian: apt-get install time r-cran-lme4 r-cran-nlme libopenblas0-pthread

arguments <- commandArgs(trailingOnly = TRUE)
timing <- new.env()
timing$here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
sys.source(file.path(timing$here, "timing.R"), timing)

adjusted <- c("--df", "kenward-roger")

trial <- function(file) {
  simulation <- file.path(timing$here, "..", "..", "examples", "trial", "simulate.R")
  system2("Rscript", shQuote(c(simulation, 1000, 10)), stdout = file)
  cat(sprintf("trial, %d rows\n", nrow(read.csv(file))))
  formula <- "change ~ baseline + arm * visit"
  fit <- c(timing$polymix, "fit", file, formula, "--residual", "us(visit | patient)", "--json")
  ours <- timing$measure("Kenward-Roger", c(fit, adjusted), runs = 3)
  if (!"--alone" %in% arguments) {
    code <- paste0("d$t <- match(d$visit, unique(d$visit)); ",
                   "m <- gls(", formula, ", d, corSymm(form = ~ t | patient), varIdent(form = ~ 1 | visit))")
    cat(sprintf("  %.1f times as fast\n", timing$measure("gls", timing$peer("nlme", file, code)) / ours))
  }
}

insteval <- function(file) {
  write.csv(lme4::InstEval, file, row.names = FALSE)
  cat(sprintf("insteval, %d rows\n", nrow(lme4::InstEval)))
  formula <- "y ~ service + (1 | s) + (1 | d) + (1 | dept) + (0 + service | dept)"
  fit <- c(timing$polymix, "fit", file, formula, "--json")
  plain <- timing$measure("Polymix", fit, runs = 3)
  cat(sprintf("  %.2f times as long\n", timing$measure("Kenward-Roger", c(fit, adjusted), runs = 3) / plain))
}

cases <- list(trial = trial, insteval = insteval)
for (name in timing$begin(setdiff(arguments, "--alone"), cases)) cases[[name]](tempfile(fileext = ".csv"))
