# Tests of a fit's terms, and likelihood-ratio tests of several fits.

anova.polymix <- function(object, ..., refit = TRUE, type = 3, ddf = NULL, model.names = NULL) { # nolint: object_name.
  dots <- list(...)
  if (any(vapply(dots, function(x) is.object(x) && !inherits(x, "polymix"), NA))) {
    fail("anova() compares fits by Polymix only.")
  }
  is_fit <- vapply(dots, is.object, NA)
  given <- names(match.call())
  if (!any(is_fit)) {
    check_dots("anova", dots)
    ignored("anova", intersect(given, c("refit", "model.names")), "there is no other fit to compare")
    return(test_terms(with_ddf(object, ddf, "anova"), test_type(type)))
  }
  if (!is.null(dots[["test"]])) choice(dots[["test"]], c("Chisq", "LRT"), "test")
  check_dots("anova", dots[!is_fit], harmless = "test")
  ignored("anova", intersect(given, c("type", "ddf")), "several fits are compared by their likelihoods")
  written <- c(list(substitute(object)), match.call(expand.dots = FALSE)$...[is_fit])
  names <- model.names %||%
    unlist(Map(function(x, k) if (is.name(x)) deparse(x) else paste0("m", k), written, seq_along(written)))
  if (length(names) != length(written)) fail("model.names needs a name for each of the ", length(written), " fits.")
  compare_fits(setNames(c(list(object), dots[is_fit]), make.unique(names)), refit)
}

test_type <- function(type) c(II = 2, III = 3, `2` = 2, `3` = 3)[[choice(type, c("II", "III", "2", "3"))]]

test_terms <- function(object, type) {
  rows <- further_results(object, anova = type)$anova
  keys <- if (any(is.finite(numbers_of(rows, "f")))) {
    c(NumDF = "df", DenDF = "denominatorDf", `F value` = "f", `Pr(>F)` = "p")
  } else {
    c(Chisq = "chiSquared", Df = "df", `Pr(>Chisq)` = "p")
  }
  as_anova(rows, keys, paste0("Type ", strrep("I", type), " Wald tests"))
}

compare_fits <- function(fits, refit) {
  if (refit && any(vapply(fits, is_reml, NA))) {
    message("refitting model(s) with ML (instead of REML)")
    fits <- lapply(fits, by_ml)
  }
  found <- jsonlite::parse_json(run(c("anova", "--json", "--", names(fits)), texts = lapply(fits, `[[`, "saved"))$out)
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
