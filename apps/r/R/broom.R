# Methods for broom's generics, with broom.mixed's columns.

as_tidy <- function(frame) {
  rownames(frame) <- NULL
  if (requireNamespace("tibble", quietly = TRUE)) tibble::as_tibble(frame) else frame
}

tidy_polymix <- function(x, effects = c("ran_pars", "fixed"), conf.int = FALSE, # nolint: object_name.
                         conf.level = 0.95, conf.method = "Wald", exponentiate = FALSE, # nolint: object_name.
                         component = NULL, scales = NULL, ran_prefix = NULL, ddf.method = NULL, # nolint: object_name.
                         ...) {
  check_dots("tidy", list(...), list(exponentiate_ran_coefs = FALSE, profile = NULL), "debug")
  effects <- vapply(effects, choice, "", c("fixed", "ran_pars", "ran_vals", "ran_coefs"), "effects")
  inflated <- !is.null(x$job$parts) && has_any_component(x, "zi")
  parts <- vapply(component %||% c("cond", "zi"), choice, "", components, "component")
  if (!"cond" %in% parts) effects <- intersect(effects, "fixed")
  x <- with_ddf(x, ddf.method, "tidy")
  method <- choice(conf.method, c("Wald", "profile", "boot"))
  limits <- if (conf.int) interval_table(x, conf.level, method)
  others <- if (inflated || !is.null(component)) setdiff(parts, "cond")
  tables <- c(
    if ("fixed" %in% effects) lapply(c(intersect(parts, "cond"), others), tidy_fixed, x, limits, exponentiate),
    if ("ran_pars" %in% effects) list(tidy_covariances(x, limits, variance_scale(scales, effects), ran_prefix)),
    if ("ran_vals" %in% effects) list(tidy_effects(x, if (conf.int) qnorm((1 + conf.level) / 2))),
    if ("ran_coefs" %in% effects) list(tidy_coefficients(x))
  )
  bound_rows(tables, inflated || !is.null(component))
}

bound_rows <- function(tables, with_component) {
  order <- c("effect", if (with_component) "component", "group", "level", "term", "estimate", "std.error", "statistic",
             "df", "p.value", "conf.low", "conf.high")
  columns <- intersect(order, c("component", unlist(lapply(tables, names))))
  as_tidy(do.call(rbind, lapply(Filter(NROW, tables), function(table) {
    table$component <- table$component %||% "cond"
    table[setdiff(columns, names(table))] <- NA
    table[columns]
  })) %||% data.frame())
}

# broom.mixed takes a scale for each of the effects, and reads that of "ran_pars".
variance_scale <- function(scales, effects) {
  if (length(scales) > 1) scales <- scales[match("ran_pars", effects)]
  choice(scales %||% "sdcor", c("sdcor", "vcov"), "scales")
}

with_limits <- function(rows, limits, names) {
  if (!is.null(limits)) rows[c("conf.low", "conf.high")] <- limits[match(names, rownames(limits)), , drop = FALSE]
  rows
}

tidy_fixed <- function(component, x, limits, exponentiate) {
  if (!has_any_component(x, component)) return(NULL)
  at <- coefficient_places(x, component)
  table <- if (component == "cond") coefficient_table(x) else family_table(x, at)
  colnames(table) <- c("estimate", "std.error", "statistic", if (ncol(table) > 4) "df", "p.value")
  rows <- data.frame(effect = rep("fixed", nrow(table)), component = rep(component, nrow(table)), term = names(at),
                     table)
  rows <- with_limits(rows, limits, interval_names(x, at))
  if (exponentiate) {
    scaled <- intersect(c("estimate", "conf.low", "conf.high"), names(rows))
    rows[scaled] <- exp(rows[scaled])
    rows$std.error <- rows$std.error * rows$estimate
  }
  rows
}

family_table <- function(x, at) {
  rows <- x$result$family[match(interval_names(x, at), fixed_names(x, x$result$family))]
  do.call(cbind, lapply(c("estimate", "se", "statistic", "p"), numbers_of, rows = rows))
}

tidy_covariances <- function(x, limits, scale, prefixes) {
  if (scale == "vcov" && !is.null(limits)) fail("tidy() has intervals of \"ran_pars\" only for scales = \"sdcor\".")
  prefixes <- prefixes %||% if (scale == "vcov") c("var", "cov") else c("sd", "cor")
  prefixes <- if (anyNA(prefixes)) c("", "") else paste0(prefixes, "__")
  entries <- as.data.frame(VarCorr(x))
  own <- is.na(entries$var2)
  first <- ifelse(is.na(entries$var1), "Observation", entries$var1)
  rows <- data.frame(
    effect = rep("ran_pars", nrow(entries)), group = entries$grp,
    term = ifelse(own, paste0(prefixes[1], first), paste0(prefixes[2], first, ".", entries$var2)),
    estimate = entries[[scale]]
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

tidy_coefficients <- function(x) {
  sums <- if (length(x$result$random) > 0) coef(x)
  do.call(rbind, Map(function(group, table) {
    data.frame(effect = "ran_coefs", group = group, level = rownames(table),
               term = rep(names(table), each = nrow(table)), estimate = unlist(table, use.names = FALSE))
  }, names(sums), sums))
}

glance_polymix <- function(x, ...) {
  check_dots("glance", list(...))
  row <- data.frame(
    nobs = nobs(x), sigma = if (length(sigma(x)) == 1) sigma(x) else NA, logLik = c(logLik(x)), AIC = AIC(x),
    BIC = BIC(x), deviance = deviance(x), df.residual = df.residual(x)
  )
  if (is_reml(x)) names(row)[6] <- "REMLcrit"
  as_tidy(row)
}

augment_polymix <- function(x, data = model.frame(x, response), newdata = NULL, response = 1,
                            se.fit = FALSE, ...) { # nolint: object_name.
  rows <- as.data.frame(newdata %||% data)
  attr(rows, "terms") <- NULL
  pick <- function(values) unname(values[rownames(rows)])
  predicted <- predict(x, newdata, response = response, se.fit = se.fit, ...)
  if (se.fit) rows[c(".fitted", ".se.fit")] <- lapply(predicted, pick) else rows$.fitted <- pick(predicted)
  if (is.null(newdata)) {
    rows$.resid <- pick(residuals(x, response = response))
    rows$.fixed <- pick(predict(x, re.form = NA, response = response))
  }
  as_tidy(rows)
}
