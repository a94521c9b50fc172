# Sums up what SweepTest and sweep-peers.R wrote, and fails on a fault or a likelihood over 0.01 below a peer's.
# Usage: Rscript sweep.R FOLDER CACHE
options(width = 200)
folder <- commandArgs(trailingOnly = TRUE)[1]
cache <- commandArgs(trailingOnly = TRUE)[2]
read <- function(file, ...) read.delim(file, header = FALSE, quote = "", col.names = c(...))
models <- read(file.path(folder, "models.tsv"),
               "seed", "formula", "family", "method", "extra", "outcome", "logLik", "evaluations", "warnings")
print(addmargins(table(sub(":.*", "", models$outcome), sub("-.*", "", models$seed))))
cat("Not converged, by method:")
print(table(models$method[models$outcome == "not converged"]))
cat("The most evaluations:", max(models$evaluations), "in", models$seed[which.max(models$evaluations)], "\n")
faults <- models[startsWith(models$outcome, "FAULT"), c("seed", "family", "method", "outcome")]
if (nrow(faults)) print(faults, right = FALSE, row.names = FALSE)

listed <- read(file.path(folder, "peers.tsv"), "seed", "formula", "family", "digest")
if (!nrow(listed)) quit(status = as.integer(nrow(faults) > 0))
peers <- read(file.path(cache, "likelihoods.tsv"),
              "digest", "glmmTMB", "dispersion", "deviation", "lme4", "lme4.sigma", "lme4.deviation")
plain <- merge(models[models$outcome != "declined", ], listed[c("seed", "digest")])
plain <- merge(plain, peers[!duplicated(peers$digest), ])
cat("R has tried", sum(listed$digest %in% peers$digest), "of the", nrow(listed), "models that it can state\n")
# glmmTMB subtracts log-gamma functions of theta, and beyond this their rounding shows in the second decimal.
rounded <- which(startsWith(plain$family, "negative-binomial") & plain$dispersion > 1e10)
plain$glmmTMB[rounded] <- NA
cat("Left out:", length(rounded), "fits of glmmTMB with theta over 1e10\n")
gaps <- cbind(glmmTMB = plain$logLik - plain$glmmTMB, lme4 = plain$logLik - plain$lme4)
print(rbind(fitted = colSums(!is.na(gaps)), `Polymix higher` = colSums(gaps > 0.01, na.rm = TRUE),
            `Polymix lower` = colSums(gaps < -0.01, na.rm = TRUE)))
lower <- which(rowSums(gaps < -0.01, na.rm = TRUE) > 0)
plain$outcome <- sub(":.*", "", plain$outcome)
shown <- c("seed", "formula", "family", "outcome", "logLik", "dispersion", "deviation")
if (length(lower)) print(cbind(plain[shown], gaps)[lower, ], row.names = FALSE, digits = 4)
quit(status = as.integer(length(lower) + nrow(faults) > 0))
