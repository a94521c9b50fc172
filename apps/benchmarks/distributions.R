#!/usr/bin/env Rscript
# Times Polymix beside glmmTMB on a zero-inflated negative binomial and a Tweedie model with two crossed factors, each
# as a fresh process that reads a CSV file of 50,000 rows and fits one model.
# Usage: Rscript distributions.R [CASE...]
# The variable POLYMIX names another launcher. On Debian: apt-get install time r-cran-glmmtmb libopenblas0-pthread

arguments <- commandArgs(trailingOnly = TRUE)
here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
polymix <- Sys.getenv("POLYMIX", file.path(here, "..", "..", "polymix"))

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
  tweedie = list(response = "mass", call = "tweedie", flags = c("--family", "tweedie")))

# Returns a command's seconds on the clock and of CPU, its peak megabytes, and the log-likelihood that it prints.
measure <- function(command) {
  usage <- tempfile()
  output <- system2("env", shQuote(c("time", "-o", usage, "-f", "%e %U %S %M", command)), stdout = TRUE)
  if (!is.null(attr(output, "status"))) stop("This failed: ", paste(command, collapse = " "))
  used <- scan(usage, quiet = TRUE)
  likelihood <- as.numeric(gsub(".*: |,", "", grep('"logLik"', output, value = TRUE)[1]))
  c(used[1], used[2] + used[3], used[4] / 1024, likelihood)
}
show <- function(who, used) {
  cat(sprintf("  %-8s %6.2f s, %6.2f s of CPU, %5.0f MB; log-likelihood %.3f\n", who, used[1], used[2], used[3],
              used[4]))
}

file <- tempfile(fileext = ".csv")
write.csv(simulate_catches(), file, row.names = FALSE, quote = FALSE)
invisible(system2(polymix, "--version"))
for (name in if (length(arguments)) arguments else names(cases)) {
  one <- cases[[name]]
  formula <- paste(one$response, "~ x + (1 | site) + (1 | day)")
  script <- sprintf(
    paste('suppressMessages(library(glmmTMB)); m <- glmmTMB(%s, read.csv("%s"), %s);',
          "writeLines(sprintf('\"logLik\": %%.3f', logLik(m)))"),
    formula, file, one$call)
  cat(name, "\n", sep = "")
  theirs <- measure(c("Rscript", "-e", script))
  show("glmmTMB", theirs)
  ours <- measure(c(polymix, "fit", file, formula, one$flags, "--json"))
  show("Polymix", ours)
  cat(sprintf("  %.1f times as fast\n", theirs[1] / ours[1]))
}
