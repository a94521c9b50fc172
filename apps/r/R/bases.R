# What emmeans estimates on a grid. A basis has the weights `X`, the place `at` of each of their columns among the
# estimates, the `aliases` among those columns, emmeans' labels in `misc`, and perhaps a last step, `finish`.

linear_basis <- function(object, response, component, grid) {
  design <- full_design(object, response, component, grid)
  at <- estimate_places(object, response, component, design)
  aliases <- if (anyNA(at)) estimability::nonest.basis(full_design(object, response, component))
  list(X = design, at = at, aliases = if (!anyNA(aliases)) aliases, misc = link_labels(object, response, component))
}

link_labels <- function(object, response, component) {
  family <- switch(
    component,
    cond = family(object, response), zi = list(family = "zeros", link = "logit"),
    disp = list(family = "dispersion", link = "log")
  )
  # emmeans calls the mean of any family with "binomial" in its name a probability.
  if (startsWith(family$family, "negative")) family$family <- "counts"
  if (family$family == "lognormal") family$link <- "log"
  if (family$link != "unknown") return(emmeans::.std.link.labels(family, list()))
  list(initMesg = "Results are for the linear predictor, whatever the type. For the mean, use component = \"response\"")
}

# As for the ordinal package, the thresholds come first, and the latent scale has its zero at their mean.
ordinal_basis <- function(object, response, grid, mode, rescale) {
  mode <- choice(mode, c("latent", "linear.predictor", "cum.prob", "exc.prob", "prob", "mean.class"))
  all <- object$result$estimates
  cuts <- which(unlist(all$of) == response_name(object, response) & seq_along(all$of) > length(object$result$fixed))
  cuts <- cuts[seq_along(Filter(function(row) row$response == response_name(object, response), object$result$family))]
  linear <- linear_basis(object, response, "cond", grid)
  intercept <- colnames(linear$X) == "(Intercept)"
  design <- linear$X[, !intercept, drop = FALSE]
  at <- c(setNames(cuts, unlist(all$names)[cuts]), linear$at[!intercept])
  # To raise the intercept is to lower every threshold.
  aliases <- if (anyNA(at)) {
    whole <- estimability::nonest.basis(cbind(1, full_design(object, response)[, !intercept, drop = FALSE]))
    rbind(-whole[rep(1, length(cuts)), , drop = FALSE], whole[-1, , drop = FALSE])
  }
  if (mode == "latent") {
    return(c(latent_weights(design, length(cuts), rescale %||% c(0, 1)), list(at = at, aliases = aliases)))
  }
  ignored("emmeans", names(c(rescale = rescale[1])), "it is for mode = \"latent\"")
  misc <- list(
    ylevs = list(cut = names(at)[seq_along(cuts)]), tran = family(object, response)$link, inv.lbl = "cum.prob",
    offset.mult = -1
  )
  if (mode != "linear.predictor") {
    misc <- c(misc, list(mode = mode, respName = response_name(object, response), postGridHook = ".clm.postGrid"))
  }
  weights <- cbind(diag(length(cuts)) %x% rep(1, nrow(design)), rep(-1, length(cuts)) %x% design)
  list(X = weights, at = at, aliases = aliases, misc = misc)
}

latent_weights <- function(design, count, rescale) {
  shifted <- function(basis) {
    basis$bhat[seq_len(count)] <- basis$bhat[seq_len(count)] - rescale[1] / rescale[2]
    basis
  }
  list(
    X = rescale[2] * cbind(matrix(-1 / count, nrow(design), count), design), misc = list(offset.mult = rescale[2]),
    finish = shifted
  )
}

# The mean of the response, or with "cmean" that without zero inflation, by the delta method. The offset is inside it.
mean_basis <- function(object, response, component, grid) {
  if (any(vapply(sys.calls(), function(call) "offset" %in% names(call), NA))) {
    fail("With component = \"", component, "\", set the offset's column by `at`, and not by `offset`.")
  }
  part <- stated_part(object, response)
  if (!is.null(part$offset)) part$offset <- quote(.static.offset.)
  part$frame <- prediction_frame(part, grid, FALSE, character())
  options <- flags(list(
    response = response_name(object, response), random = "none", gradient = TRUE, no_se = TRUE,
    type = if (component == "cmean") "conditional"
  ))
  reply <- quietly(run_on(object, "predict", c("new", "--out", "out", options), list(new = response_table(part))))
  found <- decode_table(reply$tables$out)
  count <- length(object$result$estimates$names)
  gradient <- as.matrix(found[ncol(found) - count + seq_len(count)])
  known <- !is.na(found$prediction + rowSums(gradient))
  as_means <- function(basis) {
    slopes <- gradient[known, , drop = FALSE]
    used <- colSums(slopes != 0) > 0
    slopes <- slopes[, used, drop = FALSE]
    list(
      X = diag(length(known)), bhat = replace(found$prediction, !known, NA),
      nbasis = orthonormal(diag(length(known))[, !known, drop = FALSE]),
      V = slopes %*% basis$V[used, used, drop = FALSE] %*% t(slopes), misc = list(offset.mult = 0)
    )
  }
  list(at = setNames(seq_len(count), unlist(object$result$estimates$names)[seq_len(count)]), finish = as_means)
}
