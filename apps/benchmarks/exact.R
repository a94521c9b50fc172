#!/usr/bin/env Rscript
# Times the method exact, each fit as a fresh process, against the goals in docs/performance.md.
# Usage: Rscript exact.R [CASE...]
# The cases are salamander, immunisation, football and insteval. These variables name CSV files:
#   SALAMANDER    McCullagh and Nelder's matings, with the columns Mate, Cross, Female and Male
#   IMMUNISATION  guImmun. Without it, the data come from the package mlmRev
#   FOOTBALL      mvglmmRank's 2012 season, with the columns home, away, home_score and away_score
# A case whose data are missing is skipped. The variable POLYMIX names another launcher.
# On Debian: apt-get install time r-cran-lme4 r-cran-mlmrev r-cran-glmmtmb libopenblas0-pthread

arguments <- commandArgs(trailingOnly = TRUE)
here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
polymix <- Sys.getenv("POLYMIX", file.path(here, "..", "..", "polymix"))

save_table <- function(d) {
  file <- tempfile(fileext = ".csv")
  write.csv(d, file, row.names = FALSE)
  file
}

named_table <- function(variable) if (nzchar(Sys.getenv(variable))) read.csv(Sys.getenv(variable))

immunisations <- function() {
  d <- named_table("IMMUNISATION")
  if (is.null(d) && nzchar(system.file(package = "mlmRev"))) getExportedValue("mlmRev", "guImmun") else d
}

logit <- function(formula) function(d) c(save_table(d), formula, "--family", "logit")

# The joint model of Karl, Yang and Lohr (2014), in which a team has correlated offense, defense and win effects.
scores_and_wins <- function(d) {
  scores <- data.frame(offense = c(d$home, d$away), defense = c(d$away, d$home), points = c(d$home_score, d$away_score))
  d$home_win <- as.integer(d$home_score > d$away_score)
  file <- tempfile(fileext = ".toml")
  writeLines(sprintf("[[response]]\ndata = '%s'\nformula = '%s'\nfamily = '%s'",
                     c(save_table(scores), save_table(d)),
                     c("points ~ 1 + (1 | team | offense) + (1 | team | -defense)",
                       "home_win ~ 0 + (1 | team | home - away)"),
                     c("poisson", "probit")), file)
  file
}

# A goal is in seconds, or with a peer, in multiples of the time of glmmTMB's Laplace fit.
cases <- list(
  salamander = list(goal = 2, data = function() named_table("SALAMANDER"),
                    model = logit("Mate ~ 0 + Cross + (1 | Female) + (1 | Male)")),
  immunisation = list(goal = 10, data = immunisations,
                      model = logit("immun ~ kid2p + mom25p + rural + pcInd81 + (1 | comm/mom)")),
  football = list(goal = 30, data = function() named_table("FOOTBALL"), model = scores_and_wins),
  insteval = list(goal = 3, data = function() cbind(lme4::InstEval, high = as.integer(lme4::InstEval$y >= 4)),
                  model = logit("high ~ service + (1 | s) + (1 | d)"), peer = TRUE))

# Prints what a command used and the log-likelihood that it gave, and returns its seconds on the clock.
measure <- function(who, command) {
  usage <- tempfile()
  output <- tempfile()
  status <- system2("env", shQuote(c("time", "-o", usage, "-f", "%e %U %S %M", command)), stdout = output)
  if (status != 0) {
    cat(sprintf("  %-8s failed with status %d\n", who, status))
    return(NA)
  }
  used <- scan(usage, quiet = TRUE)
  number <- function(key) as.numeric(gsub(".*: |,", "", grep(key, readLines(output), value = TRUE)[1]))
  draws <- number('"draws"')
  cat(sprintf("  %-8s %6.2f s, %6.2f s of CPU, %5.0f MB; log-likelihood %.3f%s\n", who, used[1], used[2] + used[3],
              used[4] / 1024, number('"logLik"'), if (is.na(draws)) "" else sprintf("; %.0f draws", draws)))
  used[1]
}

# Returns whether every fit of the case worked.
run <- function(name) {
  one <- cases[[name]]
  cat(name, "\n", sep = "")
  d <- one$data()
  if (is.null(d)) {
    cat(sprintf("  Skipped, since %s is not set.\n", toupper(name)))
    return(TRUE)
  }
  model <- one$model(d)
  seconds <- measure("exact", c(polymix, "fit", model, "--method", "exact", "--json"))
  limit <- one$goal
  if (isTRUE(one$peer)) {
    script <- sprintf(
      "m <- glmmTMB::glmmTMB(%s, read.csv('%s'), binomial); writeLines(sprintf('\"logLik\": %%.3f', logLik(m)))",
      model[2], model[1])
    theirs <- measure("glmmTMB", c("Rscript", "-e", script))
    cat(sprintf("  exact takes %.1f times as long\n", seconds / theirs))
    limit <- limit * theirs
  }
  fitted <- !is.na(seconds + limit)
  if (fitted) cat(sprintf("  The goal of %.1f s is %s\n", limit, if (seconds <= limit) "met" else "missed"))
  fitted
}

if (!all(arguments %in% names(cases))) stop("The cases are: ", paste(names(cases), collapse = ", "))
invisible(system2(polymix, "--version"))
fitted <- vapply(if (length(arguments)) arguments else names(cases), run, TRUE)
quit(status = if (all(fitted)) 0 else 1)
