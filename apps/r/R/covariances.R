# The covariances of the random effects and the residuals, in lme4's shapes.

covariance_of <- function(block) as_square(block$covariance, unlist(block$components))

# lme4 puts the groups with the most levels first.
random_blocks <- function(object) {
  blocks <- object$result$random
  setNames(blocks, texts_of(blocks, "group"))[order(-numbers_of(blocks, "levels"))]
}

# As in lme4, `sigma` takes the place of the residual standard deviation, and the others keep their ratios to it.
VarCorr.polymix <- function(x, sigma = 1, ...) {
  check_dots("VarCorr", list(...))
  plain <- !is_joint(x) && identical(texts_of(x$result$residual, "structure"), "independent")
  if (!plain && !identical(sigma, 1)) fail("VarCorr() takes `sigma` only for a model with one residual variance.")
  ratio <- if (plain && !missing(sigma)) sigma / stats::sigma(x) else 1
  residuals <- if (plain) list() else x$result$residual
  owners <- if (is_joint(x)) sprintf(": %s", texts_of(residuals, "response")) else character(length(residuals))
  names(residuals) <- sprintf("Residual%s", owners)
  blocks <- lapply(c(random_blocks(x), residuals), function(block) {
    covariance <- ratio^2 * covariance_of(block)
    deviations <- sqrt(diag(covariance))
    correlation <- covariance / outer(deviations, deviations)
    diag(correlation) <- 1
    structure(covariance, stddev = deviations, correlation = correlation)
  })
  structure(blocks, sc = if (plain) ratio * stats::sigma(x) else 1, useSc = plain, class = "VarCorr.polymix")
}

as.data.frame.VarCorr.polymix <- function(x, row.names = NULL, optional = FALSE, # nolint: object_name.
                                          order = c("cov.last", "lower.tri"), ...) {
  check_dots("as.data.frame", list(...), list(stringsAsFactors = FALSE))
  order <- choice(order, c("cov.last", "lower.tri"))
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
  `rownames<-`(all, row.names)
}

print.VarCorr.polymix <- function(x, digits = max(3, getOption("digits") - 2), comp = "Std.Dev.", ...) {
  check_dots("print", list(...))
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
