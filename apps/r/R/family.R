# R's family objects, and glmmTMB's, in Polymix's terms.

family_names <- c(
  gaussian = "normal", binomial = "logit", Gamma = "gamma", nbinom2 = "negative-binomial",
  betabinomial = "beta-binomial", t = "student"
)

usual_links <- c(normal = "identity", student = "identity", logit = "logit", beta = "logit", `beta-binomial` = "logit")

# A name is Polymix's, unless it is R's Gamma, whose link differs.
as_family <- function(family) {
  if (identical(family, "Gamma")) family <- Gamma
  if (is.function(family)) family <- family()
  if (!is.list(family) && !(is.character(family) && length(family) == 1)) {
    fail("A family is a name such as \"ordinal\", or an object such as binomial().")
  }
  family
}

family_options <- function(family) {
  given <- if (is.list(family)) family$family else family
  if (startsWith(given, "Negative Binomial(")) fail("Polymix estimates theta. Use family = \"negative-binomial\".")
  if (given == "lognormal") check_lognormal(family)
  name <- sub("_family$", "", sub("^truncated_", "", given))
  if (name %in% names(family_names)) name <- family_names[[name]]
  link <- if (is.list(family)) family$link
  if (name == "logit" && isTRUE(link %in% c("probit", "cloglog"))) return(list(family = link))
  usual <- if (name %in% names(usual_links)) usual_links[[name]] else "log"
  list(family = name, link = if (!identical(link, usual)) link, truncated = if (startsWith(given, "truncated_")) TRUE)
}

check_lognormal <- function(family) {
  ours <- "In Polymix's \"lognormal\", log(y) has the mean eta and a constant standard deviation, as in survreg()."
  theirs <- "In glmmTMB's, y itself has the mean exp(eta) and a constant standard deviation."
  if (is.list(family)) fail(ours, " ", theirs, " Only the first can be fitted, by family = \"lognormal\".")
  message(ours, " ", theirs)
}

dispersion_name <- function(family) {
  switch(family, normal = , student = , lognormal = "sigma", `negative-binomial` = "theta", gamma = , weibull = "shape",
         "phi")
}

family.polymix <- function(object, response = 1, ...) {
  check_dots("family", list(...))
  name <- object$result$families[[response_name(object, response)]]
  link <- object$result$links[[response_name(object, response)]] %||% switch(
    name,
    normal = , student = , lognormal = "identity", probit = , `ordinal-probit` = "probit", cloglog = "cloglog",
    logit = , ordinal = , beta = , `beta-binomial` = "logit",
    poisson = , `negative-binomial` = , nbinom1 = , compois = , gamma = , exponential = , tweedie = , weibull = "log"
  )
  maker <- switch(name, normal = gaussian, logit = , probit = , cloglog = binomial, poisson = poisson, gamma = Gamma)
  if (!is.null(maker)) return(maker(make.link(link)))
  structure(c(list(family = name, link = link %||% "unknown"), if (!is.null(link)) make.link(link)), class = "family")
}

is_ordinal <- function(object, response) startsWith(family(object, response)$family, "ordinal")

# Tells whether the inverse link gives the mean, before any modifier.
has_mean_link <- function(object, response) {
  family <- family(object, response)
  family$link != "unknown" && !is_ordinal(object, response) && !family$family %in% c("lognormal", "weibull")
}
