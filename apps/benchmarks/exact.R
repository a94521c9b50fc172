#!/usr/bin/env Rscript
# Times the method exact, each fit as a fresh process, against its goal.
# Usage: Rscript exact.R [CASE...]
# The cases are salamander, immunisation, football and insteval. These variables name CSV files:
#   SALAMANDER    McCullagh and Nelder's matings, with the columns Mate, Cross, Female and Male
#   IMMUNISATION  guImmun. Without it, the data come from the package mlmRev
#   FOOTBALL      mvglmmRank's 2012 season, with the columns home, away, home_score and away_score
# A case whose data are missing is skipped. The variable POLYMIX names another launcher.
# On Debian: apt-get install time r-cran-lme4 r-cran-mlmrev r-cran-glmmtmb libopenblas0-pthread

arguments <- commandArgs(trailingOnly = TRUE)
timing <- new.env()
timing$here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
sys.source(file.path(timing$here, "timing.R"), timing)

named_table <- function(variable) if (nzchar(Sys.getenv(variable))) read.csv(Sys.getenv(variable))

immunisations <- function() {
  d <- named_table("IMMUNISATION")
  if (is.null(d) && nzchar(system.file(package = "mlmRev"))) getExportedValue("mlmRev", "guImmun") else d
}

logit <- function(formula) function(d) c(timing$save_table(d), formula, "--family", "logit")

# The joint model of Karl, Yang and Lohr (2014), in which a team has correlated offense, defense and win effects.
scores_and_wins <- function(d) {
  scores <- data.frame(offense = c(d$home, d$away), defense = c(d$away, d$home), points = c(d$home_score, d$away_score))
  d$home_win <- as.integer(d$home_score > d$away_score)
  file <- tempfile(fileext = ".toml")
  writeLines(sprintf("[[response]]\ndata = '%s'\nformula = '%s'\nfamily = '%s'",
                     c(timing$save_table(scores), timing$save_table(d)),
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
                  model = logit("high ~ service + (1 | s) + (1 | d)"), peer = TRUE)
)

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
  seconds <- timing$measure("exact", c(timing$polymix, "fit", model, "--method", "exact", "--json"))
  limit <- one$goal
  if (isTRUE(one$peer)) {
    code <- sprintf("m <- glmmTMB(%s, d, binomial)", model[2])
    theirs <- timing$measure("glmmTMB", timing$peer("glmmTMB", model[1], code))
    cat(sprintf("  exact takes %.1f times as long\n", seconds / theirs))
    limit <- limit * theirs
  }
  fitted <- !is.na(seconds + limit)
  if (fitted) cat(sprintf("  The goal of %.1f s is %s\n", limit, if (seconds <= limit) "met" else "missed"))
  fitted
}

fitted <- vapply(timing$begin(arguments, cases), run, TRUE)
quit(status = if (all(fitted)) 0 else 1)
