# Methods for emmeans, which R registers once that is loaded. `response` chooses one of a joint model.

recover_data_polymix <- function(object, data = NULL, params = "pi", response = 1, ...) {
  part <- stated_part(object, response)
  fixed <- delete.response(terms(object, response))
  if (is.null(data)) {
    data <- part$frame
    data[names(part$inputs)] <- lapply(part$inputs, function(x) if (is.factor(x)) droplevels(x) else x)
    params <- union(params, setdiff(all.vars(fixed), names(data)))
  }
  call <- call("polymix", formula = part$formula)
  emmeans::recover_data(call, fixed, NULL, data = data, params = params, frame = part$frame, ...)
}

emm_basis_polymix <- function(object, trms, xlev, grid, response = 1, ...) {
  design <- full_design(object, response, model.frame(trms, grid, na.action = na.pass, xlev = xlev))
  kept <- fitted_columns(object, response, design)
  names <- fixed_names(object, fixed_rows(object, response))
  family <- family(object, response)
  if (startsWith(family$family, "ordinal")) return(latent_basis(object, design[, kept, drop = FALSE], names, response))
  estimates <- replace(rep(NA_real_, ncol(design)), kept, fixef(object)[names])
  open <- if (length(kept) < ncol(design)) estimability::nonest.basis(full_design(object, response)) else matrix(NA)
  # emmeans calls the mean of any family with "binomial" in its name a probability.
  if (startsWith(family$family, "negative")) family$family <- "counts"
  misc <- if (!family$link %in% c("identity", "unknown")) emmeans::.std.link.labels(family, list()) else list()
  list(
    X = design, bhat = estimates, nbasis = open, V = vcov(object)[names, names, drop = FALSE], misc = misc,
    dffun = function(k, dfargs) dfargs$degrees(k), dfargs = list(degrees = degrees_of(object, names))
  )
}

# As for the ordinal package, the latent scale has its zero at the mean of the thresholds.
latent_basis <- function(object, design, names, response) {
  all <- object$result$estimates
  own <- unlist(all$of) == response_name(object, response) & grepl("|", unlist(all$names), fixed = TRUE)
  cuts <- setdiff(which(own), seq_along(fixed_rows(object)))
  at <- c(match(names, fixed_names(object)), cuts)
  list(
    X = cbind(design, matrix(-1 / length(cuts), nrow(design), length(cuts))), bhat = as_numbers(all$values)[at],
    nbasis = matrix(NA), V = vcov(object, full = TRUE)[at, at], misc = list(),
    dffun = function(k, dfargs) Inf, dfargs = list()
  )
}

# Returns a function that asks Polymix for the degrees of freedom of a combination of some fixed effects.
degrees_of <- function(object, names) {
  finite <- any(is.finite(numbers_of(fixed_rows(object), "df")))
  function(k) {
    if (!finite || all(k == 0)) return(Inf)
    terms <- sprintf("%s %.17g * %s", ifelse(k < 0, "-", "+"), abs(k), names)[k != 0]
    found <- quietly(further_results(object, contrast = paste(c("0", terms), collapse = " ")))
    found$contrasts[[1]]$denominatorDf %||% Inf
  }
}
