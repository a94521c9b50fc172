# The checks by which every argument is used, or else refused or ignored by name.

# `given` is the list of a method's dots. `neutral` has the arguments of other packages' methods that we can honour at
# one value only, where another would change the numbers. `harmless` names those that are met whatever their value.
check_dots <- function(method, given, neutral = list(), harmless = character()) {
  names <- names(given) %||% character(length(given))
  for (name in intersect(names, names(neutral))) {
    if (!isTRUE(all.equal(given[[name]], neutral[[name]]))) {
      fail(method, "() takes no ", name, " other than ", deparse1(neutral[[name]]), ".")
    }
  }
  ignored(method, setdiff(names, c(names(neutral), harmless)))
}

ignored <- function(method, names, reason = NULL) {
  if (length(names) == 0) return(invisible())
  shown <- ifelse(nzchar(names), sQuote(names, FALSE), "that has no name")
  caution(method, "() ignored the argument ", toString(shown), if (!is.null(reason)) ", since ", reason, ".")
}

# As match.arg(), but in any letter case, and with the argument's name in the error.
choice <- function(value, choices, name = deparse1(substitute(value))) {
  if (identical(value, choices)) return(choices[1])
  at <- if (is.atomic(value) && length(value) == 1) pmatch(tolower(value), tolower(choices)) else NA
  if (is.na(at)) fail("`", name, "` cannot be ", deparse1(value), ". Choose from: ", toString(choices), ".")
  choices[at]
}

# Turns the arguments of lmer, glmer, glmmTMB and clmm into options. Java refuses any name that is left over.
peer_options <- function(options) {
  names(options)[names(options) %in% c("zi", "ziform")] <- "ziformula"
  names(options)[names(options) %in% c("disp", "dispform")] <- "dispformula"
  names(options)[names(options) == "REML"] <- "reml"
  names(options)[names(options) == "verbose"] <- "trace"
  for (name in intersect(c("reml", "trace"), names(options))) {
    if (is.numeric(options[[name]])) options[[name]] <- options[[name]] > 0
  }
  neutral <- list(devFunOnly = FALSE, doFit = TRUE, map = NULL, priors = NULL, threshold = "flexible")
  check_dots("polymix", options[names(options) %in% names(neutral)], neutral)
  # A control that is a label belongs to the marginal means.
  tuning <- c("start", "mustart", "etastart", "sparseX", if (is.list(options[["control"]])) "control")
  ignored("polymix", names(Filter(Negate(is.null), options[names(options) %in% tuning])), "Polymix has its own search")
  kept <- c("se", "Hess", "model")
  ignored("polymix", names(Filter(isFALSE, options[names(options) %in% kept])), "a fit always has its errors and data")
  options <- with_quadrature(options)
  options[!names(options) %in% c(names(neutral), tuning, kept, "nAGQ")]
}

with_quadrature <- function(options) {
  points <- options[["nAGQ"]]
  if (is.null(points)) return(options)
  if (!is.numeric(points) || length(points) != 1 || is.na(points)) fail("`nAGQ` must be one number.")
  if (points < 1) {
    ignored("polymix", "nAGQ", "there is no counterpart of a value below 1")
    return(options)
  }
  method <- if (points > 1) "agq" else "laplace"
  if (!identical(options[["method"]] %||% method, method) || !is.null(options[["points"]])) {
    fail("`nAGQ` chooses the method and its points. Give either it, or `method` and `points`.")
  }
  if (points > 1) options[c("method", "points")] <- list(method, points)
  options
}
