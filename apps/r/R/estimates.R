# A fit's estimates, in lme4's shapes.

fixed_rows <- function(object, response = NULL) {
  rows <- object$result$fixed
  if (is.null(response)) rows else rows[texts_of(rows, "response") == response_name(object, response)]
}

fixed_names <- function(object, rows = fixed_rows(object)) {
  names <- texts_of(rows, "name")
  if (is_joint(object)) sprintf("%s: %s", texts_of(rows, "response"), names) else names
}

fixef.polymix <- function(object, ...) setNames(numbers_of(fixed_rows(object), "estimate"), fixed_names(object))

vcov.polymix <- function(object, full = FALSE, ...) {
  all <- object$result$estimates
  fixed <- seq_along(fixed_rows(object))
  names <- replace(sprintf("%s: %s", unlist(all$of), unlist(all$names)), fixed, fixed_names(object))
  if (full) as_square(all$covariance, names) else as_square(all$covariance, names)[fixed, fixed, drop = FALSE]
}

# The first three columns are lme4's, and the last is where lmerTest has it.
coefficient_table <- function(object) {
  keys <- c(Estimate = "estimate", `Std. Error` = "se", `z value` = "statistic", `Pr(>|z|)` = "p")
  if (any(is.finite(numbers_of(fixed_rows(object), "df")))) {
    keys <- c(keys[1:2], `t value` = "statistic", df = "df", `Pr(>|t|)` = "p")
  }
  cells <- vapply(keys, numbers_of, numeric(length(fixed_rows(object))), rows = fixed_rows(object))
  matrix(cells, ncol = length(keys), dimnames = list(fixed_names(object), names(keys)))
}

# As glmmTMB, it gives a family's dispersion parameter where there is no residual variance.
sigma.polymix <- function(object, response = 1, ...) {
  name <- response_name(object, response)
  block <- Find(function(block) block$response == name, object$result$residual)
  if (!is.null(block)) {
    deviations <- sqrt(diag(covariance_of(block)))
    return(if (all(deviations == deviations[1])) unname(deviations[1]) else deviations)
  }
  family <- object$result$families[[name]]
  own <- Filter(function(row) row$response == name, object$result$family)
  own <- own[startsWith(texts_of(own, "name"), dispersion_name(family))]
  if (length(own) == 0) return(1)
  if (own[[1]]$name != dispersion_name(family)) return(NA_real_)
  (own[[1]]$estimate %||% NA_real_)^(if (family == "gamma") -0.5 else 1)
}

covariance_of <- function(block) as_square(block$covariance, unlist(block$components))

# lme4 puts the groups with the most levels first.
random_blocks <- function(object) {
  blocks <- object$result$random
  setNames(blocks, texts_of(blocks, "group"))[order(-numbers_of(blocks, "levels"))]
}

VarCorr.polymix <- function(x, sigma = 1, ...) {
  plain <- !is_joint(x) && identical(texts_of(x$result$residual, "structure"), "independent")
  residuals <- if (plain) list() else x$result$residual
  names(residuals) <- sprintf("Residual%s", if (is_joint(x)) sprintf(": %s", texts_of(residuals, "response")) else
    character(length(residuals)))
  blocks <- lapply(c(random_blocks(x), residuals), function(block) {
    covariance <- covariance_of(block)
    deviations <- sqrt(diag(covariance))
    correlation <- covariance / outer(deviations, deviations)
    diag(correlation) <- 1
    structure(covariance, stddev = deviations, correlation = correlation)
  })
  structure(blocks, sc = if (plain) stats::sigma(x) else 1, useSc = plain, class = "VarCorr.polymix")
}

as.data.frame.VarCorr.polymix <- function(x, row.names = NULL, optional = FALSE, # nolint: object_name.
                                          order = c("cov.last", "lower.tri"), ...) {
  order <- match.arg(order)
  rows <- Map(function(group, block) {
    at <- which(lower.tri(block, diag = TRUE), arr.ind = TRUE)
    at <- at[if (order == "cov.last") base::order(at[, 1] != at[, 2]) else seq_len(nrow(at)), , drop = FALSE]
    own <- at[, 1] == at[, 2]
    data.frame(
      grp = group, var1 = rownames(block)[at[, 2]], var2 = ifelse(own, NA_character_, rownames(block)[at[, 1]]),
      vcov = block[at], sdcor = ifelse(own, sqrt(abs(block[at])), attr(block, "correlation")[at])
    )
  }, names(x), x)
  scale <- data.frame(grp = "Residual", var1 = NA_character_, var2 = NA_character_, vcov = attr(x, "sc")^2,
                      sdcor = attr(x, "sc"))
  all <- do.call(rbind, c(unname(rows), list(scale[attr(x, "useSc"), ])))
  `rownames<-`(all, NULL)
}

print.VarCorr.polymix <- function(x, digits = max(3, getOption("digits") - 2), comp = "Std.Dev.", ...) {
  rows <- as.data.frame(x)
  own <- rows[is.na(rows$var2), ]
  correlations <- unlist(lapply(x, function(block) {
    vapply(seq_len(nrow(block)), function(i) {
      paste(sprintf("%6.3f", attr(block, "correlation")[i, seq_len(i - 1)]), collapse = " ")
    }, "")
  }))
  table <- cbind(
    Groups = ifelse(duplicated(own$grp), "", own$grp), Name = ifelse(is.na(own$var1), "", own$var1),
    Variance = if (any(startsWith(comp, "V"))) format(own$vcov, digits = digits),
    Std.Dev. = if (any(startsWith(comp, "S"))) format(own$sdcor, digits = digits),
    Corr = if (any(nzchar(correlations))) c(correlations, "")[seq_len(nrow(own))]
  )
  print(`rownames<-`(table, rep("", nrow(table))), quote = FALSE)
  invisible(x)
}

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
  vapply(by_factor(object), function(groups) as.double(random_blocks(object)[[groups[1]]]$levels), 0)
}

ranef.polymix <- function(object, condVar = TRUE, drop = FALSE, ...) { # nolint: object_name.
  spread <- function(groups, column) {
    do.call(cbind, lapply(groups, function(group) {
      rows <- object$effects[object$effects$group == group, ]
      names <- list(unique(rows$level), unlist(random_blocks(object)[[group]]$components))
      matrix(rows[[column]], length(names[[1]]), byrow = TRUE, dimnames = names)
    }))
  }
  structure(class = c("ranef.polymix", "ranef.mer"), lapply(by_factor(object), function(groups) {
    effects <- as.data.frame(spread(groups, "estimate"))
    # Polymix keeps the variance of each effect, but not the covariances within a level.
    variances <- array(NA_real_, c(ncol(effects), ncol(effects), nrow(effects)))
    deviations <- spread(groups, "conditional_sd")
    for (j in seq_along(effects)) variances[j, j, ] <- deviations[, j]^2
    if (drop && ncol(effects) == 1) effects <- setNames(effects[[1]], rownames(effects))
    structure(effects, postVar = if (condVar) variances)
  }))
}

print.ranef.polymix <- function(x, ...) {
  print(lapply(x, `attr<-`, "postVar", NULL), ...)
  invisible(x)
}

as.data.frame.ranef.polymix <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint: object_name.
  do.call(rbind, unname(Map(function(group, effects) {
    labels <- rownames(effects)
    rows <- data.frame(
      grpvar = group, term = factor(rep(names(effects), each = length(labels)), unique(names(effects))),
      grp = factor(labels, labels[order(effects[[1]])]), condval = unlist(effects, use.names = FALSE)
    )
    variances <- attr(effects, "postVar")
    if (!is.null(variances)) rows$condsd <- sqrt(unlist(lapply(seq_along(effects), function(j) variances[j, j, ])))
    rows
  }, names(x), x)))
}

coef.polymix <- function(object, ...) {
  fixed <- fixef(object)
  if (length(object$result$random) == 0) return(fixed)
  structure(class = "coef.mer", lapply(ranef(object, condVar = FALSE), function(effects) {
    all <- c(setNames(nm = setdiff(names(effects), names(fixed))), fixed)
    sums <- matrix(c(numeric(length(all) - length(fixed)), fixed), nrow(effects), length(all), byrow = TRUE,
                   dimnames = list(rownames(effects), names(all)))
    for (j in seq_along(effects)) sums[, names(effects)[j]] <- sums[, names(effects)[j]] + effects[[j]]
    as.data.frame(sums)
  }))
}
