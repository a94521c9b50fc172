#!/usr/bin/env Rscript
# Times Polymix beside glmmTMB on a zero-inflated negative binomial and a Tweedie model with two crossed factors, each
# as a fresh process that reads a CSV file of 50,000 rows and fits one model.
# Usage: Rscript distributions.R [CASE...]
# The variable POLYMIX names another launcher. On Debian: apt-get install time r-cran-glmmtmb libopenblas0-pthread

arguments <- commandArgs(trailingOnly = TRUE)
timing <- new.env()
timing$here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
sys.source(file.path(timing$here, "timing.R"), timing)

simulate_catches <- function(rows = 50000, sites = 1000, days = 200) {
  set.seed(15)
  d <- data.frame(x = round(rnorm(rows), 3), site = sample.int(sites, rows, TRUE), day = sample.int(days, rows, TRUE))
  mu <- exp(0.7 + 0.4 * d$x + rnorm(sites, sd = 0.6)[d$site] + rnorm(days, sd = 0.4)[d$day])
  d$count <- rbinom(rows, 1, 0.75) * rnbinom(rows, size = 2, mu = mu)
  phi <- 1.5
  power <- 1.4
  events <- rpois(rows, mu^(2 - power) / (phi * (2 - power)))
  d$mass <- signif(rgamma(rows, events * (2 - power) / (power - 1), scale = phi * (power - 1) * mu^(power - 1)), 6)
  d
}

cases <- list(
  `zero-inflated` = list(response = "count", call = "nbinom2, ziformula = ~ 1",
                         flags = c("--family", "nbinom2", "--zero-inflated", "1")),
  tweedie = list(response = "mass", call = "tweedie", flags = c("--family", "tweedie"))
)

file <- timing$save_table(simulate_catches())
for (name in timing$begin(arguments, cases)) {
  one <- cases[[name]]
  formula <- paste(one$response, "~ x + (1 | site) + (1 | day)")
  code <- sprintf("m <- glmmTMB(%s, d, %s)", formula, one$call)
  cat(name, "\n", sep = "")
  theirs <- timing$measure("glmmTMB", timing$peer("glmmTMB", file, code))
  ours <- timing$measure("Polymix", c(timing$polymix, "fit", file, formula, one$flags, "--json"))
  cat(sprintf("  %.1f times as fast\n", theirs / ours))
  if (is.na(theirs + ours)) quit(status = 1)
}
