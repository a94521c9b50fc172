# What a fit says about its model and its likelihood.

response_name <- function(object, response) {
  known <- names(object$result$observations)
  name <- if (is.numeric(response)) known[response] else response
  if (!isTRUE(name %in% known)) fail("There is no response ", response, ". Choose from: ", toString(known), ".")
  name
}

# Returns NULL for a fit that was not stated by R's formulas.
part_of <- function(object, response = 1) {
  object$job$parts[[match(response_name(object, response), names(object$result$observations))]]
}

stated_part <- function(object, response) {
  part_of(object, response) %||% fail("This fit was not stated by a formula in R.")
}

is_joint <- function(object) length(object$result$observations) > 1

formula.polymix <- function(x, fixed.only = FALSE, ...) { # nolint: object_name.
  formulas <- lapply(seq_along(x$result$observations), function(k) {
    formula <- stated_part(x, k)$formula
    if (fixed.only) formula[[3]] <- without_bars(formula[[3]]) %||% 1
    formula
  })
  if (is_joint(x)) formulas else formulas[[1]]
}

terms.polymix <- function(x, response = 1, ...) {
  part <- stated_part(x, response)
  fixed <- part$formula
  fixed[[3]] <- without_bars(fixed[[3]]) %||% 1
  fixed <- terms(fixed)
  learnt <- as.list(attr(terms(part$frame), "predvars"))
  at <- match(as.character(attr(fixed, "variables")), as.character(attr(terms(part$frame), "variables")))
  structure(fixed, predvars = as.call(learnt[at]))
}

model.frame.polymix <- function(formula, response = 1, ...) stated_part(formula, response)$frame

# The columns are those before any was dropped.
full_design <- function(object, response, rows = model.frame(object, response)) {
  fixed <- delete.response(terms(object, response))
  factors <- Filter(is.factor, model.frame(object, response)[-1])
  factors <- factors[intersect(names(factors), vapply(as.list(attr(fixed, "variables"))[-1], name_of, ""))]
  rows[names(factors)] <- Map(function(x, fitted) factor(x, levels(fitted)), rows[names(factors)], factors)
  model.matrix(fixed, rows, contrasts.arg = lapply(factors, function(x) attr(x, "contrasts") %||% "contr.treatment"))
}

fitted_columns <- function(object, response, design) {
  plain <- function(names) gsub("`", "", utf8(unescaped(names)), fixed = TRUE)
  names <- texts_of(fixed_rows(object, response), "name")
  at <- match(plain(names), plain(colnames(design)))
  if (anyNA(at)) fail("R cannot rebuild the column '", names[is.na(at)][1], "'.")
  at
}

model.matrix.polymix <- function(object, response = 1, ...) {
  full <- full_design(object, response)
  kept <- sort(fitted_columns(object, response, full))
  structure(full[, kept, drop = FALSE], assign = attr(full, "assign")[kept], contrasts = attr(full, "contrasts"))
}

weights.polymix <- function(object, response = 1, ...) {
  frame <- model.frame(object, response)
  (frame$`(weights)` %||% rep(1, nrow(frame))) * (if (NCOL(frame[[1]]) > 1) unname(rowSums(frame[[1]])) else 1)
}

nobs.polymix <- function(object, ...) as.integer(sum(unlist(object$result$observations)))

logLik.polymix <- function(object, ...) {
  structure(
    object$result$logLik %||% NA_real_,
    nobs = nobs(object), nall = nobs(object), df = length(object$result$estimates$names), class = "logLik"
  )
}

df.residual.polymix <- function(object, ...) nobs(object) - attr(logLik(object), "df")

deviance.polymix <- function(object, ...) {
  if (is_linear(object) || is.null(family(object)$dev.resids) || is_joint(object)) {
    -2 * c(logLik(object))
  } else {
    sum(residuals(object, "deviance")^2, na.rm = TRUE)
  }
}

extractAIC.polymix <- function(fit, scale = 0, k = 2, ...) {
  c(attr(logLik(fit), "df"), AIC(by_ml(fit), k = k))
}

is_linear <- function(object) length(object$result$residual) == length(object$result$observations)

by_ml <- function(object) {
  if (object$result$criterion == "ML") return(object)
  options <- object$options[!names(object$options) %in% c("reml", "df", "report", "fitted")]
  fit_job(object$job, c(options, list(ml = TRUE)), object$call)
}

print.polymix <- function(x, ...) {
  cat(x$text)
  invisible(x)
}

summary.polymix <- function(object, ...) {
  structure(class = "summary.polymix", list(
    call = object$call, coefficients = coefficient_table(object), vcov = vcov(object), varcor = VarCorr(object),
    sigma = sigma(object), logLik = logLik(object), ngrps = count_levels(object),
    AICtab = c(AIC = AIC(object), BIC = BIC(object), logLik = c(logLik(object)), deviance = -2 * c(logLik(object)),
               df.resid = df.residual(object)),
    text = object$text
  ))
}

print.summary.polymix <- print.polymix
