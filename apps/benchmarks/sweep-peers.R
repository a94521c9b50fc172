# Fits with glmmTMB and lme4 the models that SweepTest listed in a folder. The results depend on the data alone, so each
# is added to a file in the cache as it is found, and is not computed again.
# Usage: Rscript sweep-peers.R FOLDER CACHE
suppressMessages({
  library(lme4)
  library(glmmTMB)
})
folder <- commandArgs(trailingOnly = TRUE)[1]
cache <- commandArgs(trailingOnly = TRUE)[2]
dir.create(cache, showWarnings = FALSE, recursive = TRUE)
store <- file.path(cache, "likelihoods.tsv")
models <- read.delim(file.path(folder, "peers.tsv"), header = FALSE, quote = "",
                     col.names = c("seed", "formula", "family", "digest"))
known <- if (file.exists(store)) sub("\t.*", "", readLines(store))

families <- list(normal = gaussian(), poisson = poisson(), logit = binomial(), probit = binomial("probit"),
                 cloglog = binomial("cloglog"), `negative-binomial` = nbinom2(), gamma = Gamma("log"))

# The log-likelihood, the dispersion parameter and the largest standard deviation of the effects.
attempt <- function(fit) {
  tryCatch(suppressWarnings(suppressMessages({
    blocks <- if (inherits(fit, "glmmTMB")) VarCorr(fit)$cond else VarCorr(fit)
    c(logLik(fit), sigma(fit), sqrt(max(unlist(lapply(blocks, diag)))))
  })), error = function(e) rep(NA, 3))
}

for (i in which(!models$digest %in% known)) {
  m <- models[i, ]
  d <- read.csv(file.path(folder, paste0(m$seed, ".csv")), stringsAsFactors = TRUE)
  f <- as.formula(sub("us(", "(", m$formula, fixed = TRUE))
  family <- families[[m$family]]
  # With other links lme4 takes the expected curvature, so its likelihood is another quantity.
  canonical <- m$family %in% c("normal", "logit", "poisson") && !grepl("ar1", m$formula)
  tmb <- attempt(glmmTMB(f, d, family))
  mer <- if (!canonical) rep(NA, 3) else attempt(
    if (m$family == "normal") lmer(f, d, REML = FALSE, control = lmerControl(calc.derivs = FALSE))
    else glmer(f, d, family, control = glmerControl(calc.derivs = FALSE))
  )
  cat(paste0(paste(c(m$digest, tmb, mer), collapse = "\t"), "\n"), file = store, append = TRUE)
}
