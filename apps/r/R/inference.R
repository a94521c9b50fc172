# Intervals and tests.

# Of the warnings, it repeats only those that the fit did not have.
further_results <- function(object, ...) {
  found <- jsonlite::parse_json(quietly(run_on(object, "summary", c("--json", flags(list(...)))))$out)
  for (text in setdiff(found$warnings, object$result$warnings)) caution(in_r_terms(text, list()))
  found
}

confint.polymix <- function(object, parm, level = 0.95, method = c("profile", "Wald", "boot"), nsim = 500,
                            seed = NULL, oldNames = TRUE, ...) { # nolint: object_name.
  method <- match.arg(if (identical(method, "wald")) "Wald" else method, c("profile", "Wald", "boot"))
  rows <- switch(
    method,
    profile = further_results(object, level = level, profile = TRUE)$profile,
    Wald = further_results(object, level = level)$intervals,
    boot = jsonlite::parse_json(run_on(object, "bootstrap", flags(
      list(json = TRUE, level = level, replicates = nsim, seed = draw_seed(seed))
    ))$out)$intervals
  )
  percents <- paste(format(100 * c(1 - level, 1 + level) / 2, trim = TRUE, scientific = FALSE, digits = 3), "%")
  limits <- matrix(c(numbers_of(rows, "lower"), numbers_of(rows, "upper")), ncol = 2, dimnames = list(NULL, percents))
  at <- interval_rows(object, rows, oldNames)
  limits <- `rownames<-`(limits[at, , drop = FALSE], names(at))
  if (missing(parm)) return(limits)
  if (identical(parm, "beta_")) parm <- fixed_names(object)
  if (identical(parm, "theta_")) parm <- setdiff(names(at), fixed_names(object))
  limits[parm, , drop = FALSE]
}

# Returns the rows in lme4's order and under its names: the covariances, the other parameters, the fixed effects.
interval_rows <- function(object, rows, numbered) {
  keys <- paste(texts_of(rows, "of"), texts_of(rows, "name"))
  entries <- as.data.frame(VarCorr(object), order = "lower.tri")
  entries <- entries[!is.na(entries$var1), ]
  own <- is.na(entries$var2)
  at <- match(paste(entries$grp, ifelse(own, sprintf("sd(%s)", entries$var1),
                                        sprintf("cor(%s, %s)", entries$var1, entries$var2))), keys)
  names(at) <- entry_names(entries)
  at <- at[!is.na(at)]
  if (numbered) names(at) <- sprintf(".sig%02d", seq_along(at))
  fixed <- setNames(seq_along(fixed_rows(object)), fixed_names(object))
  others <- setdiff(seq_along(rows), c(at, fixed))
  names(others) <- fixed_names(object, lapply(rows[others], function(row) c(row, response = row$of)))
  names(others)[names(others) == "sd(Residual)"] <- if (numbered) ".sigma" else "sigma"
  c(at, others, fixed)
}

entry_names <- function(entries) {
  ifelse(is.na(entries$var2), sprintf("sd_%s|%s", entries$var1, entries$grp),
         sprintf("cor_%s.%s|%s", entries$var2, entries$var1, entries$grp))
}

anova.polymix <- function(object, ..., refit = TRUE, type = 3) {
  others <- Filter(function(x) inherits(x, "polymix"), list(...))
  if (any(vapply(list(...), function(x) is.object(x) && !inherits(x, "polymix"), NA))) {
    fail("anova() compares fits by Polymix only.")
  }
  if (length(others) == 0) return(test_terms(object, type, list(...)$ddf))
  written <- c(list(substitute(object)), match.call(expand.dots = FALSE)$...[vapply(list(...), is.object, NA)])
  names <- unlist(Map(function(x, k) if (is.name(x)) deparse(x) else paste0("m", k), written, seq_along(written)))
  compare_fits(setNames(c(list(object), others), make.unique(names)), refit)
}

test_terms <- function(object, type, ddf) {
  number <- c(II = 2, III = 3, `2` = 2, `3` = 3)[as.character(type)]
  if (is.na(number)) fail("The type of the tests must be 2 or 3.")
  if (identical(ddf, "Kenward-Roger")) {
    object <- fit_job(object$job, utils::modifyList(object$options, list(df = "kenward-roger")), object$call)
  }
  rows <- further_results(object, anova = unname(number))$anova
  keys <- if (any(is.finite(numbers_of(rows, "f")))) {
    c(NumDF = "df", DenDF = "denominatorDf", `F value` = "f", `Pr(>F)` = "p")
  } else {
    c(Chisq = "chiSquared", Df = "df", `Pr(>Chisq)` = "p")
  }
  as_anova(rows, keys, paste0("Type ", strrep("I", number), " Wald tests"))
}

compare_fits <- function(fits, refit) {
  if (refit && any(vapply(fits, function(fit) fit$result$criterion != "ML", NA))) {
    message("refitting model(s) with ML (instead of REML)")
    fits <- lapply(fits, by_ml)
  }
  found <- jsonlite::parse_json(run(c("anova", names(fits), "--json"), texts = lapply(fits, `[[`, "saved"))$out)
  rows <- lapply(found$fits, function(row) c(row, deviance = -2 * row$logLik))
  keys <- c(npar = "parameters", AIC = "aic", BIC = "bic", logLik = "logLik", deviance = "deviance",
            Chisq = "chiSquared", Df = "df", `Pr(>Chisq)` = "p")
  formulas <- vapply(fits[texts_of(rows, "name")], function(fit) {
    if (is.null(fit$job$parts)) deparse1(fit$call) else toString(vapply(c(formula(fit)), deparse1, ""))
  }, "")
  as_anova(rows, keys, c("Models:", paste0(names(formulas), ": ", formulas), unlist(found$notes)))
}

as_anova <- function(rows, keys, heading) {
  table <- data.frame(lapply(keys, numbers_of, rows = rows), row.names = texts_of(rows, "name"), check.names = FALSE)
  structure(table, heading = heading, class = c("anova", "data.frame"))
}
