# What a fit says about its model and its data.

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

is_linear <- function(object) length(object$result$residual) == length(object$result$observations)

formula.polymix <- function(x, fixed.only = FALSE, random.only = FALSE, component = "cond", # nolint: object_name.
                            response = NULL, ...) {
  check_dots("formula", list(...), harmless = "env")
  if (fixed.only && random.only) fail("Give fixed.only or random.only, but not both.")
  component <- choice(component, components)
  formulas <- lapply(response %||% seq_along(x$result$observations), function(k) {
    formula <- component_formula(x, k, component) %||% if (component == "zi") ~0 else ~1
    if (random.only) formula[[length(formula)]] <- sum_of(bars_of(formula[[length(formula)]]))
    if (fixed.only) fixed_part(formula) else formula
  })
  if (length(formulas) > 1) formulas else formulas[[1]]
}

terms.polymix <- function(x, response = 1, fixed.only = !random.only, random.only = FALSE, # nolint: object_name.
                          component = "cond", ...) {
  check_dots("terms", list(...), list(part = "fixed"))
  if (fixed.only && random.only) fail("Give fixed.only or random.only, but not both.")
  if (fixed.only || choice(component, components) != "cond") return(fixed_terms(x, response, component))
  part <- stated_part(x, response)
  formula <- part$formula
  random <- variables_of(part, "variables")[unlist(part$roles[c("slope", "group", "member")])]
  formula[[3]] <- sum_of(c(if (!random.only) fixed_part(formula)[[3]], unname(random)))
  learnt_terms(part, formula)
}

model.frame.polymix <- function(formula, response = 1, fixed.only = FALSE, ...) { # nolint: object_name.
  check_dots("model.frame", list(...))
  frame <- stated_part(formula, response)$frame
  if (!fixed.only) return(frame)
  frame[vapply(as.list(attr(fixed_terms(formula, response), "variables"))[-1], name_of, "")]
}

model.matrix.polymix <- function(object, response = 1, component = "cond", include_rankdef = FALSE, ...) {
  check_dots("model.matrix", list(...), list(type = "fixed", part = "fixed", data = NULL), "noScale")
  full <- full_design(object, response, component)
  kept <- include_rankdef | !is.na(estimate_places(object, response, component, full))
  structure(full[, kept, drop = FALSE], assign = attr(full, "assign")[kept], contrasts = attr(full, "contrasts"))
}

# As in glm(), a binomial row's trials are part of its weight.
prior_weights <- function(frame) {
  (frame$`(weights)` %||% rep(1, nrow(frame))) * (if (NCOL(frame[[1]]) > 1) unname(rowSums(frame[[1]])) else 1)
}

weights.polymix <- function(object, response = 1, type = c("prior", "working"), ...) {
  check_dots("weights", list(...))
  prior <- padded(object, prior_weights(model.frame(object, response)), response)
  if (choice(type, c("prior", "working")) == "prior") return(prior)
  family <- family(object, response)
  if (is.null(family$variance) || is_modified(object, response)) {
    fail("type = \"working\" needs one of the families of glm(), with no modifier.")
  }
  eta <- unname(predict(object, response = response))
  prior * family$mu.eta(eta)^2 / family$variance(family$linkinv(eta))
}

is_modified <- function(object, response) length(object$result$modifiers[[response_name(object, response)]]) > 0

nobs.polymix <- function(object, ...) {
  check_dots("nobs", list(...), harmless = "use.fallback")
  as.integer(sum(unlist(object$result$observations)))
}
