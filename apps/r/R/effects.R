# The predicted random effects, in lme4's shapes.

# Blocks such as Subject and Subject.1, from (x || Subject), are one grouping factor.
by_factor <- function(object) {
  groups <- names(random_blocks(object))
  stems <- sub("\\.[0-9]+$", "", groups)
  labels <- lapply(split(object$effects$level, object$effects$group), unique)
  stems <- ifelse(vapply(seq_along(groups), function(k) identical(labels[[groups[k]]], labels[[stems[k]]]), NA),
                  stems, groups)
  split(groups, factor(stems, unique(stems)))
}

count_levels <- function(object, ...) {
  check_dots("ngrps", list(...))
  vapply(by_factor(object), function(groups) as.double(random_blocks(object)[[groups[1]]]$levels), 0)
}

ranef.polymix <- function(object, condVar = TRUE, drop = FALSE, whichel = NULL, ...) { # nolint: object_name.
  check_dots("ranef", list(...))
  factors <- by_factor(object)
  unknown <- setdiff(whichel, names(factors))
  if (length(unknown) > 0) fail("`whichel` cannot be '", unknown[1], "'. Choose from: ", toString(names(factors)), ".")
  if (!is.null(whichel)) factors <- factors[names(factors) %in% whichel]
  spread <- function(groups, column) {
    do.call(cbind, lapply(groups, function(group) {
      rows <- object$effects[object$effects$group == group, ]
      names <- list(unique(rows$level), unlist(random_blocks(object)[[group]]$components))
      matrix(rows[[column]], length(names[[1]]), byrow = TRUE, dimnames = names)
    }))
  }
  structure(class = c("ranef.polymix", "ranef.mer"), lapply(factors, function(groups) {
    effects <- as.data.frame(spread(groups, "estimate"))
    # Polymix keeps the variance of each effect, but not the covariances within a level.
    variances <- array(NA_real_, c(ncol(effects), ncol(effects), nrow(effects)))
    deviations <- spread(groups, "conditional_sd")
    for (j in seq_along(effects)) variances[j, j, ] <- deviations[, j]^2
    if (drop && ncol(effects) == 1) effects <- setNames(effects[[1]], rownames(effects))
    structure(effects, postVar = if (condVar) variances)
  }))
}

print.ranef.polymix <- function(x, digits = NULL, ...) {
  check_dots("print", list(...))
  print(lapply(x, `attr<-`, "postVar", NULL), digits = digits)
  invisible(x)
}

as.data.frame.ranef.polymix <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint: object_name.
  check_dots("as.data.frame", list(...), harmless = "stringsAsFactors")
  all <- do.call(rbind, unname(Map(function(group, effects) {
    labels <- rownames(effects)
    rows <- data.frame(
      grpvar = group, term = factor(rep(names(effects), each = length(labels)), unique(names(effects))),
      grp = factor(labels, labels[order(effects[[1]])]), condval = unlist(effects, use.names = FALSE)
    )
    variances <- attr(effects, "postVar")
    if (!is.null(variances)) rows$condsd <- sqrt(unlist(lapply(seq_along(effects), function(j) variances[j, j, ])))
    rows
  }, names(x), x)))
  if (is.null(row.names)) all else `rownames<-`(all, row.names)
}

coef.polymix <- function(object, complete = FALSE, ...) {
  check_dots("coef", list(...), list(condVar = FALSE))
  fixed <- fixef(object, add.dropped = complete)
  if (length(object$result$random) == 0) return(fixed)
  structure(class = "coef.mer", lapply(ranef(object, condVar = FALSE), function(effects) {
    all <- c(setNames(nm = setdiff(names(effects), names(fixed))), fixed)
    sums <- matrix(c(numeric(length(all) - length(fixed)), fixed), nrow(effects), length(all), byrow = TRUE,
                   dimnames = list(rownames(effects), names(all)))
    for (j in seq_along(effects)) sums[, names(effects)[j]] <- sums[, names(effects)[j]] + effects[[j]]
    as.data.frame(sums)
  }))
}
