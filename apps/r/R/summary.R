# The printed fit, and its summary.

print.polymix <- function(x, correlation = FALSE, ...) {
  check_dots("print", list(...))
  cat(x$text)
  if (isTRUE(correlation)) print_correlations(vcov(x))
  invisible(x)
}

summary.polymix <- function(object, ..., ddf = NULL, correlation = FALSE) {
  check_dots("summary", list(...), list(sandwich = FALSE, cluster = NULL, use.hessian = NULL))
  object <- with_ddf(object, ddf, "summary")
  structure(class = "summary.polymix", list(
    call = object$call, coefficients = coefficient_table(object), vcov = vcov(object), varcor = VarCorr(object),
    sigma = sigma(object), logLik = logLik(object), ngrps = count_levels(object),
    AICtab = c(AIC = AIC(object), BIC = BIC(object), logLik = c(logLik(object)), deviance = -2 * c(logLik(object)),
               df.resid = df.residual(object)),
    text = object$text, correlation = correlation
  ))
}

print.summary.polymix <- function(x, correlation = x$correlation, ...) {
  check_dots("print", list(...))
  cat(x$text)
  if (isTRUE(correlation)) print_correlations(x$vcov)
  invisible(x)
}

print_correlations <- function(covariance) {
  if (ncol(covariance) < 2) return(invisible())
  deviations <- sqrt(diag(covariance))
  cells <- format(round(covariance / outer(deviations, deviations), 3), nsmall = 3)
  cells[upper.tri(cells, diag = TRUE)] <- ""
  cat("\nCorrelation of fixed effects:\n")
  print(cells[-1, -ncol(cells), drop = FALSE], quote = FALSE)
}

# The first three columns are lme4's, and the last is where lmerTest has it.
coefficient_table <- function(object) {
  keys <- c(Estimate = "estimate", `Std. Error` = "se", `z value` = "statistic", `Pr(>|z|)` = "p")
  if (has_degrees(object)) keys <- c(keys[1:2], `t value` = "statistic", df = "df", `Pr(>|t|)` = "p")
  cells <- vapply(keys, numbers_of, numeric(length(fixed_rows(object))), rows = fixed_rows(object))
  matrix(cells, ncol = length(keys), dimnames = list(fixed_names(object), names(keys)))
}
