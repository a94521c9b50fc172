#!/usr/bin/env Rscript
# Prints a simulated trial as CSV. README.md gives the model.
# Usage: Rscript simulate.R [PATIENTS [VISITS]] > trial.csv

arguments <- as.integer(commandArgs(trailingOnly = TRUE))
patients <- if (length(arguments) > 0) arguments[1] else 180L
visits <- if (length(arguments) > 1) arguments[2] else 4L
set.seed(17)

progress <- seq_len(visits) / visits
benefit <- c(placebo = 0, low = 2, high = 4)
spread <- c(placebo = 1, low = 1, high = 1.3)
correlation <- 0.3 + 0.7 * 0.6^abs(outer(seq_len(visits), seq_len(visits), "-"))

simulate_patient <- function(patient) {
  arm <- names(benefit)[patient %% 3 + 1]
  baseline <- round(rnorm(1, 25, 4))
  errors <- spread[[arm]] * (3 + 2 * progress) * drop(crossprod(chol(correlation), rnorm(visits)))
  change <- round(-0.3 * (baseline - 25) - (6 + benefit[[arm]]) * progress + errors, 1)
  # Leaving depends only on the last value seen, so the later ones are missing at random.
  leaves <- runif(visits) < plogis(-2 + 0.15 * change) * 4 / visits
  seen <- seq_len(min(which(leaves), visits))
  data.frame(patient, arm, baseline, visit = paste0("week", 2 * seen), change = change[seen])
}

write.csv(do.call(rbind, lapply(seq_len(patients), simulate_patient)), stdout(), row.names = FALSE, quote = FALSE)
