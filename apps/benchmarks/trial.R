#!/usr/bin/env Rscript
# Times Kenward and Roger's adjustment, with each fit as a fresh process.
# Usage: Rscript trial.R [--alone] [CASE...]
# The case trial has 1,000 simulated patients, 10 visits and an unstructured residual. It is timed beside nlme's gls,
# which makes no adjustment; --alone leaves that out. The case insteval is timed with and without the adjustment.
# The variable POLYMIX names another launcher.
# On Debian: apt-get install r-cran-lme4 r-cran-nlme libopenblas0-pthread

arguments <- commandArgs(trailingOnly = TRUE)
root <- file.path(dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))), "..", "..")
polymix <- Sys.getenv("POLYMIX", file.path(root, "polymix"))
adjusted <- c("--df", "kenward-roger")

# Prints the median times of a command and the log-likelihood that it gave, and returns its seconds on the clock.
measure <- function(who, command, runs = 3) {
  output <- tempfile()
  used <- replicate(runs, {
    times <- system.time(status <- system2(command[1], shQuote(command[-1]), stdout = output))
    if (status != 0) stop(who, " failed with status ", status)
    c(times[["elapsed"]], times[["user.child"]] + times[["sys.child"]])
  })
  likelihood <- as.numeric(gsub(".*: |,", "", grep('"logLik"', readLines(output), value = TRUE)[1]))
  cat(sprintf("  %-22s %7.2f s, %7.2f s of CPU; log-likelihood %.3f\n", who, median(used[1, ]), median(used[2, ]),
              likelihood))
  median(used[1, ])
}

trial <- function(file) {
  system2("Rscript", shQuote(c(file.path(root, "examples", "trial", "simulate.R"), 1000, 10)), stdout = file)
  cat(sprintf("trial, %d rows\n", nrow(read.csv(file))))
  formula <- "change ~ baseline + arm * visit"
  ours <- measure("Polymix, Kenward-Roger",
                  c(polymix, "fit", file, formula, "--residual", "us(visit | patient)", adjusted, "--json"))
  if (!"--alone" %in% arguments) {
    script <- paste0(
      "library(nlme); d <- read.csv('", file, "'); d$t <- match(d$visit, unique(d$visit)); ",
      "m <- gls(", formula, ", d, corSymm(form = ~ t | patient), varIdent(form = ~ 1 | visit)); ",
      "writeLines(sprintf('\"logLik\": %.3f', logLik(m)))")
    cat(sprintf("  %.1f times as fast\n", measure("gls", c("Rscript", "-e", script), runs = 1) / ours))
  }
}

insteval <- function(file) {
  write.csv(lme4::InstEval, file, row.names = FALSE)
  cat(sprintf("insteval, %d rows\n", nrow(lme4::InstEval)))
  fit <- c(polymix, "fit", file, "y ~ service + (1 | s) + (1 | d) + (1 | dept) + (0 + service | dept)", "--json")
  plain <- measure("Polymix", fit)
  cat(sprintf("  %.2f times as long\n", measure("Polymix, Kenward-Roger", c(fit, adjusted)) / plain))
}

cases <- list(trial = trial, insteval = insteval)
chosen <- setdiff(arguments, "--alone")
if (!all(chosen %in% names(cases))) stop("The cases are: ", paste(names(cases), collapse = ", "))
invisible(system2(polymix, "--version"))
for (name in if (length(chosen)) chosen else names(cases)) cases[[name]](tempfile(fileext = ".csv"))
