# Methods for broom's generics, with broom.mixed's columns.

as_tidy <- function(frame) {
  rownames(frame) <- NULL
  if (requireNamespace("tibble", quietly = TRUE)) tibble::as_tibble(frame) else frame
}

tidy_polymix <- function(x, effects = c("ran_pars", "fixed"), conf.int = FALSE, # nolint: object_name.
                         conf.level = 0.95, conf.method = "Wald", exponentiate = FALSE, ...) { # nolint: object_name.
  effects <- match.arg(effects, c("fixed", "ran_pars", "ran_vals"), several.ok = TRUE)
  limits <- if (conf.int) confint(x, level = conf.level, method = conf.method, oldNames = FALSE)
  parts <- list(
    if ("fixed" %in% effects) tidy_fixed(x, limits, exponentiate),
    if ("ran_pars" %in% effects) tidy_covariances(x, limits),
    if ("ran_vals" %in% effects) tidy_effects(x, if (conf.int) qnorm((1 + conf.level) / 2))
  )
  order <- c("effect", "group", "level", "term", "estimate", "std.error", "statistic", "df", "p.value", "conf.low",
             "conf.high")
  columns <- intersect(order, unlist(lapply(parts, names)))
  as_tidy(do.call(rbind, lapply(Filter(NROW, parts), function(part) {
    part[setdiff(columns, names(part))] <- NA
    part[columns]
  })))
}

with_limits <- function(rows, limits, names) {
  if (!is.null(limits)) rows[c("conf.low", "conf.high")] <- limits[match(names, rownames(limits)), , drop = FALSE]
  rows
}

tidy_fixed <- function(x, limits, exponentiate) {
  table <- coefficient_table(x)
  colnames(table) <- c("estimate", "std.error", "statistic", if (ncol(table) > 4) "df", "p.value")
  rows <- data.frame(effect = rep("fixed", nrow(table)), term = fixed_names(x), table)
  rows <- with_limits(rows, limits, rows$term)
  if (exponentiate) {
    scaled <- intersect(c("estimate", "conf.low", "conf.high"), names(rows))
    rows[scaled] <- exp(rows[scaled])
    rows$std.error <- rows$std.error * rows$estimate
  }
  rows
}

tidy_covariances <- function(x, limits) {
  entries <- as.data.frame(VarCorr(x), order = "lower.tri")
  own <- is.na(entries$var2)
  first <- ifelse(is.na(entries$var1), "Observation", entries$var1)
  rows <- data.frame(
    effect = rep("ran_pars", nrow(entries)), group = entries$grp,
    term = ifelse(own, paste0("sd__", first), paste0("cor__", first, ".", entries$var2)), estimate = entries$sdcor
  )
  with_limits(rows, limits, ifelse(is.na(entries$var1), "sigma", entry_names(entries)))
}

tidy_effects <- function(x, quantile) {
  effects <- as.data.frame(ranef(x))
  rows <- data.frame(
    effect = "ran_vals", group = effects$grpvar, level = as.character(effects$grp), term = as.character(effects$term),
    estimate = effects$condval, std.error = effects$condsd
  )
  if (!is.null(quantile)) rows[c("conf.low", "conf.high")] <- rows$estimate + outer(rows$std.error, c(-1, 1) * quantile)
  rows
}

glance_polymix <- function(x, ...) {
  row <- data.frame(
    nobs = nobs(x), sigma = if (length(sigma(x)) == 1) sigma(x) else NA, logLik = c(logLik(x)), AIC = AIC(x),
    BIC = BIC(x), deviance = deviance(x), df.residual = df.residual(x)
  )
  if (x$result$criterion == "REML") names(row)[6] <- "REMLcrit"
  as_tidy(row)
}

augment_polymix <- function(x, data = model.frame(x, response), newdata = NULL, response = 1, ...) {
  rows <- as.data.frame(newdata %||% data)
  attr(rows, "terms") <- NULL
  pick <- function(values) unname(values[rownames(rows)])
  rows$.fitted <- pick(predict(x, newdata, response = response, ...))
  if (is.null(newdata)) {
    rows$.resid <- pick(residuals(x, response = response))
    rows$.fixed <- pick(predict(x, re.form = NA, response = response))
  }
  as_tidy(rows)
}
