# A fit's likelihood, and what is made from it.

logLik.polymix <- function(object, REML = NULL, ...) { # nolint: object_name.
  check_dots("logLik", list(...))
  value <- object$result$logLik %||% NA_real_
  if (isTRUE(as.logical(REML) != is_reml(object))) value <- by_other_criterion(object)
  structure(
    value, nobs = nobs(object), nall = nobs(object), df = length(object$result$estimates$names), class = "logLik"
  )
}

is_reml <- function(object) object$result$criterion == "REML"

# As in lme4, the relative covariances stay as fitted, and only their common scale is estimated again. The criteria
# differ by the log-determinant of the coefficients' covariance, and by that scale's divisor, n or n - p.
by_other_criterion <- function(object) {
  if (!is_linear(object)) fail("`REML` can differ from the fit's criterion only for a linear model.")
  if (object$result$errors$kind != "model") object <- refitted(object, list(df = "satterthwaite", sandwich = NULL))
  covariance <- vcov(object)
  n <- nobs(object)
  p <- ncol(covariance)
  gap <- (c(determinant(covariance)$modulus) + p * (1 + log(2 * pi))) / 2
  if (is_reml(object)) {
    object$result$logLik - gap + n / 2 * log(n / (n - p))
  } else {
    object$result$logLik + gap - (n - p) / 2 * log(n / (n - p))
  }
}

df.residual.polymix <- function(object, ...) {
  check_dots("df.residual", list(...))
  nobs(object) - attr(logLik(object), "df")
}

deviance.polymix <- function(object, REML = NULL, ...) { # nolint: object_name.
  check_dots("deviance", list(...))
  criterion <- -2 * c(logLik(object, REML))
  if (is_linear(object)) return(criterion)
  if (!has_saturated_model(object)) {
    message("This deviance is -2 logLik, since a joint, ordinal or censored model has no saturated one to subtract.")
    return(criterion)
  }
  sum(residuals(object, "deviance")^2, na.rm = TRUE)
}

has_saturated_model <- function(object) {
  !is_joint(object) && !is_ordinal(object, 1) && !"censored" %in% unlist(object$result$modifiers)
}

extractAIC.polymix <- function(fit, scale = 0, k = 2, ...) {
  check_dots("extractAIC", c(list(scale = scale), list(...)), list(scale = 0), "trace")
  c(attr(logLik(fit), "df"), AIC(by_ml(fit), k = k))
}
