#!/usr/bin/env Rscript
# Times fits with related levels on simulated data, each as a fresh process with a limited heap, and each also at a
# tenth of the size. Two cases are timed beside glmmTMB and nlme.
# Usage: Rscript related.R [--tenth] [CASE...]
# The cases are pedigree, series-matern, series-ar1, plane, rongelap and visits. --tenth leaves out the full size.
# The variable RONGELAP names a CSV file of geoRglm's Rongelap data, with the columns x, y, count and seconds. Without
# it, that case has simulated counts at as many places. The variable POLYMIX names another launcher.
# On Debian: apt-get install time r-cran-glmmtmb r-cran-nlme libopenblas0-pthread

arguments <- commandArgs(trailingOnly = TRUE)
timing <- new.env()
timing$here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
sys.source(file.path(timing$here, "timing.R"), timing)

# Ten generations. Each has 100 sires from one half of the generation before, and dams from the other half.
simulate_herd <- function(animals) {
  size <- animals %/% 10L
  sire <- dam <- integer(animals)
  value <- rnorm(animals)
  for (generation in 1:9) {
    born <- generation * size + seq_len(size)
    parents <- sample(born - size)
    sire[born] <- sample(parents[1:100], size, TRUE)
    dam[born] <- sample(parents[-seq_len(size / 2)], size, TRUE)
    value[born] <- (value[sire[born]] + value[dam[born]]) / 2 + sqrt(0.5) * value[born]
  }
  animal <- seq_len(animals)
  c(timing$save_table(data.frame(animal, y = round(10 + value + rnorm(animals, sd = 1.5), 4))),
    "y ~ 1 + (1 | pedigree(animal, ped))", "--with", paste0("ped=", timing$save_table(data.frame(animal, sire, dam))))
}

simulate_series <- function(times, formula) {
  state <- 0.6 * as.numeric(arima.sim(list(ar = 0.8), times, sd = 0.6))
  d <- data.frame(t = seq_len(times), one = "a", count = rpois(times, exp(1 + state)))
  c(timing$save_table(d), formula, "--family", "poisson")
}

# A Matern field in the plane with a variance of 1, as a sum of waves whose frequencies follow its spectrum.
field <- function(x, y, nu, range, waves = 2000) {
  total <- 0
  for (wave in seq_len(waves)) {
    frequency <- rnorm(2) / sqrt(rchisq(1, 2 * nu) / (2 * nu)) / range
    total <- total + cos(frequency[1] * x + frequency[2] * y + runif(1, 0, 2 * pi))
  }
  total * sqrt(2 / waves)
}

simulate_plane <- function(places) {
  d <- data.frame(x = round(runif(places), 6), y = round(runif(places), 6))
  d$count <- rpois(places, exp(1 + 0.7 * field(d$x, d$y, 1.5, 0.05)))
  c(timing$save_table(d), "count ~ 1 + (1 | matern(x, y))", "--family", "poisson")
}

island <- function(places) {
  file <- Sys.getenv("RONGELAP")
  if (!nzchar(file)) {
    cat("  These counts are simulated, since RONGELAP is not set.\n")
    d <- data.frame(x = round(runif(places, 0, 3000)), y = round(runif(places, 0, 500)), seconds = 300)
    d$count <- rpois(places, d$seconds * exp(1.8 + 0.55 * field(d$x, d$y, 0.5, 100)))
    file <- timing$save_table(d)
  }
  c(file, "count ~ 1 + offset(log(seconds)) + (1 | matern(x, y, nu = 0.5))", "--family", "poisson")
}

# Five visits of each person, at times that hardly ever repeat.
simulate_visits <- function(rows) {
  d <- data.frame(id = rep(seq_len(rows / 5), each = 5), t = c(replicate(rows / 5, sort(sample(1e5, 5)) / 1e4)))
  errors <- lapply(split(d$t, d$id), function(t) crossprod(chol(0.6^abs(outer(t, t, "-"))), rnorm(5)))
  d$y <- round(0.2 * d$t + unlist(errors), 4)
  c(timing$save_table(d), "y ~ t", "--residual", "ar1(t | id)")
}

cases <- list(
  pedigree = list(size = 100000L, heap = "2g", make = simulate_herd),
  `series-matern` = list(size = 100000L, heap = "1g",
                         make = function(n) simulate_series(n, "count ~ 1 + (1 | matern(t, nu = 0.5))")),
  `series-ar1` = list(size = 100000L, heap = "1g",
                      make = function(n) simulate_series(n, "count ~ 1 + ar1(0 + t | one)")),
  plane = list(size = 20000L, heap = "4g", make = simulate_plane),
  rongelap = list(size = 157L, heap = "1g", make = island, fixed = TRUE, peer = "glmmTMB",
                  call = paste("d$at <- numFactor(d$x / 1000, d$y / 1000); d$one <- factor(1);",
                               "m <- glmmTMB(count ~ 1 + offset(log(seconds)) + exp(0 + at | one), d, poisson)")),
  visits = list(size = 10000L, heap = "1g", make = simulate_visits, peer = "nlme",
                call = "m <- gls(y ~ t, d, corCAR1(form = ~ t | id))")
)

run <- function(name, size) {
  one <- cases[[name]]
  cat(sprintf("%s, %d rows, heap of %s\n", name, size, one$heap))
  set.seed(16)
  fit <- one$make(size)
  heap <- paste0("POLYMIX_OPTS=-Xmx", one$heap)
  seconds <- timing$measure("Polymix", c("env", heap, timing$polymix, "fit", fit, "--json"))
  if (!is.null(one$peer)) {
    theirs <- timing$measure(one$peer, timing$peer(one$peer, fit[1], one$call))
    cat(sprintf("  %.1f times as fast\n", theirs / seconds))
  }
  !is.na(seconds)
}

fitted <- TRUE
for (name in timing$begin(setdiff(arguments, "--tenth"), cases)) {
  divisors <- if (isTRUE(cases[[name]]$fixed)) 1L else if ("--tenth" %in% arguments) 10L else c(10L, 1L)
  for (divisor in divisors) fitted <- run(name, cases[[name]]$size %/% divisor) && fitted
}
quit(status = if (fitted) 0 else 1)
