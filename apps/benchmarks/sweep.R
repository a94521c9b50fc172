# Reads what SweepTest wrote to a folder, and fails if a likelihood lies over 0.01 below a peer's.
suppressMessages({
  library(lme4)
  library(glmmTMB)
})
folder <- commandArgs(trailingOnly = TRUE)[1]
models <- read.delim(file.path(folder, "models.tsv"), header = FALSE, quote = "", col.names = c(
  "number", "formula", "family", "method", "extra", "plain", "outcome", "logLik", "seconds", "warnings"))
print(addmargins(table(models$method, models$outcome)))
cat("The slowest fit took", max(models$seconds), "s\n")

families <- list(normal = gaussian(), poisson = poisson(), logit = binomial(), probit = binomial("probit"),
                 cloglog = binomial("cloglog"), `negative-binomial` = nbinom2(), gamma = Gamma("log"))
attempt <- function(fit) tryCatch(suppressWarnings(suppressMessages(c(logLik(fit)))), error = function(e) NA)
plain <- models[models$plain == "true" & models$outcome != "declined", ]
peers <- parallel::mclapply(split(plain, seq_len(nrow(plain))), function(m) {
  d <- read.csv(file.path(folder, paste0(m$number, ".csv")), stringsAsFactors = TRUE)
  f <- as.formula(sub("us(", "(", m$formula, fixed = TRUE))
  canonical <- m$family %in% c("normal", "logit", "poisson") && !grepl("ar1", m$formula)
  c(glmmTMB = attempt(glmmTMB(f, d, families[[m$family]])),
    lme4 = if (canonical) attempt(if (m$family == "normal") lmer(f, d, REML = FALSE) else glmer(f, d, families[[m$family]])) else NA)
}, mc.cores = 2)
gaps <- plain$logLik - do.call(rbind, peers)
print(rbind(fitted = colSums(!is.na(gaps)), `Polymix higher` = colSums(gaps > 0.01, na.rm = TRUE),
            `Polymix lower` = colSums(gaps < -0.01, na.rm = TRUE)))
lower <- which(apply(gaps < -0.01, 1, any))
if (length(lower)) print(cbind(plain[c("number", "formula", "family", "outcome", "logLik")], gaps)[lower, ])
quit(status = as.integer(length(lower) > 0))
