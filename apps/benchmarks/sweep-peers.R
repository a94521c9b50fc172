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
                 cloglog = binomial("cloglog"), `negative-binomial` = nbinom2(), gamma = Gamma("log"),
                 `poisson+truncated` = truncated_poisson())

# A family is written like poisson+zero~a * b. This returns the formula of one of its parameters.
formula_of <- function(parameter, family, otherwise) {
  terms <- regmatches(family, regexec(paste0("\\+", parameter, "(~([^+]|\\+ )*)"), family))[[1]][2]
  if (is.na(terms)) otherwise else as.formula(terms)
}

# The log-likelihood, the largest dispersion parameter and the largest standard deviation of the effects.
attempt <- function(fit) {
  tryCatch(suppressWarnings(suppressMessages({
    tmb <- inherits(fit, "glmmTMB")
    blocks <- if (tmb) VarCorr(fit)$cond else VarCorr(fit)
    # At a limit glmmTMB's Hessian is singular, and logLik() then withholds the value that it has reached.
    limited <- tmb && sum(names(fit$fit$par) %in% c("betazi", "betad", "betadisp")) > 1
    c(if (limited) -fit$fit$objective else logLik(fit),
      if (limited) max(predict(fit, type = "disp")) else sigma(fit),
      sqrt(max(unlist(lapply(blocks, diag)))))
  })), error = function(e) rep(NA, 3))
}

for (i in which(!models$digest %in% known)) {
  m <- models[i, ]
  d <- read.csv(file.path(folder, paste0(m$seed, ".csv")), stringsAsFactors = TRUE)
  f <- as.formula(sub("us(", "(", m$formula, fixed = TRUE))
  name <- sub("\\+\\w+~.*", "", m$family)
  family <- if (m$family != name && name == "gamma") ziGamma("log") else families[[name]]
  # With other links lme4 takes the expected curvature, so its likelihood is another quantity.
  canonical <- m$family %in% c("normal", "logit", "poisson") && !grepl("ar1", m$formula)
  tmb <- attempt(glmmTMB(f, d, family, ziformula = formula_of("zero", m$family, ~0),
                         dispformula = formula_of("theta", m$family, ~1)))
  mer <- if (!canonical) rep(NA, 3) else attempt(
    if (m$family == "normal") lmer(f, d, REML = FALSE, control = lmerControl(calc.derivs = FALSE))
    else glmer(f, d, family, control = glmerControl(calc.derivs = FALSE))
  )
  cat(paste0(paste(c(m$digest, tmb, mer), collapse = "\t"), "\n"), file = store, append = TRUE)
}
