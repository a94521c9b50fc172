# A fit's coefficients and scale, in lme4's shapes.

fixed_rows <- function(object, response = NULL) {
  rows <- object$result$fixed
  if (is.null(response)) rows else rows[texts_of(rows, "response") == response_name(object, response)]
}

fixed_names <- function(object, rows = fixed_rows(object)) {
  names <- texts_of(rows, "name")
  if (is_joint(object)) sprintf("%s: %s", texts_of(rows, "response"), names) else names
}

fixef.polymix <- function(object, add.dropped = FALSE, component = "cond", response = NULL, # nolint: object_name.
                          ...) {
  check_dots("fixef", list(...), harmless = "noScale")
  at <- coefficient_places(object, component, response, add.dropped)
  setNames(as_numbers(object$result$estimates$values)[at], names(at))
}

vcov.polymix <- function(object, full = FALSE, component = "cond", response = NULL, complete = FALSE,
                         include_nonest = complete, ...) {
  check_dots("vcov", list(...), list(sigm = sigma(object), use.hessian = NULL, sandwich = FALSE, cluster = NULL),
             c("correlation", "noScale"))
  all <- object$result$estimates
  if (full) {
    if (!missing(component) || !is.null(response)) ignored("vcov", "component or response", "full = TRUE takes all")
    message("These are the covariances of the estimates as they are named. lme4 and glmmTMB mean others by `full`.")
    names <- replace(sprintf("%s: %s", unlist(all$of), unlist(all$names)), seq_along(fixed_rows(object)),
                     fixed_names(object))
  }
  at <- if (full) setNames(seq_along(names), names) else coefficient_places(object, component, response, include_nonest)
  # An estimate that separation makes infinite has no variance.
  at[is.na(as_numbers(all$values)[at])] <- NA
  `dimnames<-`(estimate_covariance(object)[at, at, drop = FALSE], list(names(at), names(at)))
}

estimate_covariance <- function(object) {
  unname(as_square(object$result$estimates$covariance, unlist(object$result$estimates$names)))
}

# As glmmTMB, it gives a family's dispersion parameter where there is no residual variance.
sigma.polymix <- function(object, response = 1, ...) {
  check_dots("sigma", list(...), harmless = "use.fallback")
  name <- response_name(object, response)
  block <- Find(function(block) block$response == name, object$result$residual)
  if (!is.null(block)) {
    deviations <- sqrt(diag(covariance_of(block)))
    return(if (all(deviations == deviations[1])) unname(deviations[1]) else deviations)
  }
  family <- object$result$families[[name]]
  own <- Filter(function(row) row$response == name, object$result$family)
  if (has_component(object, response, "disp")) return(NA_real_)
  own <- own[texts_of(own, "name") == dispersion_name(family)]
  if (length(own) == 0) return(1)
  (own[[1]]$estimate %||% NA_real_)^(if (family == "gamma") -0.5 else 1)
}
